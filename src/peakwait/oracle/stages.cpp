#include "peakwait/oracle/stages.hpp"

#include <algorithm>
#include <memory>

// The static analyser loses sight of a std::function that becomes a member of an aggregate.
// NOLINTBEGIN(clang-analyzer-cplusplus.NewDeleteLeaks)
namespace peakwait {
namespace {

using Cases = std::vector<TestCase>;

std::function<const Cases&()> made_once(const std::function<Cases()>& make) {
  return [make, made = std::make_shared<std::optional<Cases>>()]() -> const Cases& {
    if (!*made) *made = make();
    return **made;
  };
}

/// All dimensions grow side by side, so that a lack of time costs only the largest cases.
Cases by_size(Cases cases) {
  std::ranges::stable_sort(cases, {}, &TestCase::size);
  return cases;
}

/// Each chosen case with random seeds, and again from each end of their range.
Cases chosen_cases_with_seeds() {
  Cases cases = chosen_cases();
  for (const Seed seed : {Seed{0}, Seed{std::numeric_limits<std::int32_t>::max()}}) {
    for (TestCase& test : chosen_cases()) {
      test.seed = seed;
      cases.push_back(std::move(test));
    }
  }
  return cases;
}

Examine seeded_runs(Count seeds_at_other_supplies, Count seeds) {
  return [=](Examiner& examiner, const TestCase& test) {
    const std::optional<Difference> difference = examiner.consistent(test, seeds_at_other_supplies);
    return difference || examiner.sitting.cut_short ? difference : examiner.possible(test, seeds);
  };
}

/// A program that is wrong anyway should still hear that it is not online.
Stage runs_at_other_supplies() {
  const Examine contradicts_itself = [](Examiner& examiner, const TestCase& test) {
    const std::optional<Difference> difference = examiner.consistent(test, 1);
    return difference && !difference->runs.empty() ? difference : std::nullopt;
  };
  return {.name = "runs at other supplies",
          .shares = 1,
          .cases = made_once(chosen_cases),
          .examine = contradicts_itself,
          .again = contradicts_itself,
          .goes_on = true,
          .is_always_run = true};
}

Stage frequencies_of_outcomes() {
  const auto threshold = std::make_shared<Rational>();
  return {.name = "frequencies of outcomes",
          .shares = 5,
          .cases = made_once(frequency_cases),
          .examine =
              [=](Examiner& examiner, const TestCase& test) {
                auto difference = examiner.well_distributed(test, distance_threshold());
                // A gross fault in the coins shows in far fewer runs than a subtle one.
                *threshold = std::max(distance_threshold(), examiner.last_distance * ratio(2, 3));
                return difference;
              },
          .again = [=](Examiner& examiner,
                       const TestCase& test) { return examiner.well_distributed(test, *threshold); },
          .samples = true};
}

/// The same case as one of `revealing_cases`, if its replies show its coins. Its prices may have been
/// rescaled.
std::optional<TestCase> as_revealing(TestCase test) {
  const Auction& auction = test.auction;
  if (test.operation == Operation::allocate)
    return auction.supply >= CriticalPoints(test.bids()).horizon() ? std::optional(test) : std::nullopt;
  const auto is_alike = [](const Bidder& one, const Bidder& other) {
    return one.id == other.id && CriticalPoints(one.bids) == CriticalPoints(other.bids);
  };
  for (const TestCase& known : revealing_cases()) {
    test.id = known.id;
    if (known.auction.supply == auction.supply && known.auction.gamma == auction.gamma &&
        std::ranges::equal(known.auction.bidders, auction.bidders, is_alike))
      return test;
  }
  return std::nullopt;
}

std::optional<Difference> examine_stored(Difference::Kind kind, Examiner& examiner, const TestCase& test) {
  const bool is_of_frequencies = kind == Difference::Kind::wrong_frequencies;
  if (is_of_frequencies ||
      (test.seed && kind == Difference::Kind::impossible_outcome && !is_listable(test))) {
    const std::optional<TestCase> revealing = as_revealing(test);
    if (auto difference = revealing ? examiner.draws_fairly(*revealing) : std::nullopt) return difference;
  }
  if (test.seed) return seeded_runs(8, 100)(examiner, test);
  if (is_of_frequencies && examiner.leaves_open(test)) {
    // It was shrunk from one of these, which have no ties.
    for (const TestCase& untied : frequency_cases()) {
      if (untied.operation != test.operation) continue;
      if (auto difference = examiner.well_distributed(untied, distance_threshold())) return difference;
    }
  }
  if (is_of_frequencies) {
    const bool has_few_outcomes = is_small_request(*test.stored) && is_listable(test);
    return has_few_outcomes ? examiner.well_distributed(test, distance_threshold()) : std::nullopt;
  }
  const auto changed = test.other_supply ? examiner.online(test, *test.stored) : std::nullopt;
  return changed ? changed : examiner.replayed(test);
}

}  // namespace

std::vector<Stage> usual_stages(Seed seed) {
  const auto generated = made_once([=] { return generated_cases(seed); });
  const auto large = made_once([=] { return by_size(large_cases(seed)); });
  // The first stage needs little, but must outlast the start of the program. What it leaves goes to the
  // others.
  return {
      {"replays of chosen cases", 8, made_once(chosen_cases), &Examiner::replayed, &Examiner::replayed, true},
      {"replays of generated cases", 2, generated, &Examiner::replayed, &Examiner::replayed},
      runs_at_other_supplies(),
      {"seeded runs of chosen cases", 1, made_once(chosen_cases_with_seeds), seeded_runs(1, 24),
       seeded_runs(8, 100)},
      {"seeded runs of generated cases", 2, generated, seeded_runs(1, 6), seeded_runs(8, 100)},
      frequencies_of_outcomes(),
      {"replays of large cases", 5, large, &Examiner::replayed, &Examiner::replayed, true},
      {"seeded runs of large cases", 3, large, seeded_runs(1, 4), seeded_runs(2, 12)},
      {.name = "frequencies of coins",
       .shares = 4,
       .cases = made_once([] { return by_size(revealing_cases()); }),
       .examine = &Examiner::draws_fairly,
       .samples = true}};
}

std::vector<Stage> stages_of(const std::vector<StoredFailure>& stored) {
  std::vector<Stage> stages;
  stages.reserve(stored.size());
  for (const StoredFailure& failure : stored) {
    stages.push_back({.name = "a stored failure",
                      .shares = 10,
                      .cases = made_once([=] { return Cases{failure.test}; }),
                      .examine = [kind = failure.kind](
                                     Examiner& examiner,
                                     const TestCase& test) { return examine_stored(kind, examiner, test); },
                      .goes_on = true,
                      .is_always_run = true});
  }
  return stages;
}

}  // namespace peakwait
// NOLINTEND(clang-analyzer-cplusplus.NewDeleteLeaks)
