#include "peakwait/oracle/stages.hpp"

#include <algorithm>

#include "peakwait/oracle/comparison.hpp"
#include "peakwait/oracle/consistency.hpp"

// The static analyser loses sight of a std::function that becomes a member of an aggregate.
// NOLINTBEGIN(clang-analyzer-cplusplus.NewDeleteLeaks)
namespace peakwait {
namespace {

using Cases = std::vector<TestCase>;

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
    const MaybeDifference difference = compare_seeded_supplies(examiner, test, seeds_at_other_supplies);
    return difference || examiner.sitting.cut_short ? difference : compare_outcomes(examiner, test, seeds);
  };
}

MaybeDifference contradicts_itself(Examiner& examiner, const TestCase& test) {
  const MaybeDifference difference = compare_seeded_supplies(examiner, test, 1);
  return difference && !difference->runs.empty() ? difference : std::nullopt;
}

/// The same case as one of `revealing_cases`, if its replies show its coins. Its prices may have been
/// rescaled.
std::optional<TestCase> as_revealing(TestCase test) {
  const Auction& auction = test.auction;
  if (test.shows_waits()) return test;
  const auto is_alike = [](const Bidder& one, const Bidder& other) {
    return one.id == other.id && CriticalPoints(one.bids) == CriticalPoints(other.bids);
  };
  for (const TestCase& known : revealing_cases()) {
    test.id = known.id;
    if (known.operation == test.operation && known.auction.supply == auction.supply &&
        known.auction.gamma == auction.gamma &&
        std::ranges::equal(known.auction.bidders, auction.bidders, is_alike))
      return test;
  }
  return std::nullopt;
}

MaybeDifference examine_stored(Difference::Kind kind, Examiner& examiner, const TestCase& test) {
  const bool is_of_frequencies = kind == Difference::Kind::wrong_frequencies;
  if (is_of_frequencies ||
      (test.seed && kind == Difference::Kind::impossible_outcome && !is_listable(test))) {
    const std::optional<TestCase> revealing = as_revealing(test);
    if (auto difference = revealing ? compare_coins(examiner, *revealing) : std::nullopt) return difference;
  }
  if (test.seed) return seeded_runs(8, 100)(examiner, test);
  if (!is_of_frequencies) {
    const auto changed = test.other_supply ? compare_supplies(examiner, test, *test.stored) : std::nullopt;
    return changed ? changed : compare_replays(examiner, test);
  }
  if (!is_small_request(*test.stored) || !is_listable(test)) return std::nullopt;
  // Earlier releases shrank such a failure, which could bring in a tie. It came from a case with none.
  for (const TestCase& untied : examiner.leaves_open(test) ? frequency_cases() : Cases{test}) {
    if (untied.operation != test.operation) continue;
    if (auto difference = compare_frequencies(examiner, untied)) return difference;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Stage> usual_stages(Seed seed) {
  const auto generated = [=] { return generated_cases(seed); };
  const auto large = [=] { return by_size(large_cases(seed)); };
  // The first stage needs little, but must outlast the start of the program. What it leaves goes to the
  // others.
  return {
      {"replays of chosen cases", 8, chosen_cases, compare_replays, compare_replays, Stage::goes_on},
      {"replays of generated cases", 2, generated, compare_replays, compare_replays},
      // A program that is wrong anyway should still hear that it is not online.
      {"runs at other supplies", 1, chosen_cases, contradicts_itself, contradicts_itself, Stage::always_runs},
      {"seeded runs of chosen cases", 1, chosen_cases_with_seeds, seeded_runs(1, 24), seeded_runs(8, 100)},
      {"seeded runs of generated cases", 2, generated, seeded_runs(1, 6), seeded_runs(8, 100)},
      {"frequencies of outcomes", 5, frequency_cases, compare_frequencies},
      {"replays of large cases", 5, large, compare_replays, compare_replays, Stage::goes_on},
      {"seeded runs of large cases", 3, large, seeded_runs(1, 4), seeded_runs(2, 12)},
      {"frequencies of coins", 4, [] { return by_size(revealing_cases()); }, compare_coins}};
}

std::vector<Stage> stages_of(const std::vector<StoredFailure>& stored) {
  return mapped(stored, [](const StoredFailure& failure) -> Stage {
    const auto examine = std::bind_front(examine_stored, failure.kind);
    return {"a stored failure", 10, [=] { return Cases{failure.test}; }, examine, {}, Stage::always_runs};
  });
}

}  // namespace peakwait
// NOLINTEND(clang-analyzer-cplusplus.NewDeleteLeaks)
