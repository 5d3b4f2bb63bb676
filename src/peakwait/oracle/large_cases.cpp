#include <fmt/format.h>

#include <numeric>

#include "peakwait/exact/bounds.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/oracle/cases.hpp"

namespace peakwait {
namespace {

TestCase large_case(std::string id, Dimension dimension, Count size, Operation operation, Auction auction) {
  TestCase test{std::move(id), {name_of(dimension)}, operation, std::move(auction)};
  test.size = size;
  return test;
}

/// `sizes_in`, with steps between those that are far apart, so that each reply's time foretells the next.
std::vector<Count> steps_in(Dimension dimension, Count most) {
  std::vector<Count> steps;
  for (const Count size : sizes_in(dimension, most)) {
    while (size > 300 && size > 3 * steps.back()) steps.push_back(2 * steps.back());
    steps.push_back(size);
  }
  return steps;
}

TestCase on_gaps(Dimension dimension, const std::vector<Count>& gaps) {
  const BidProfile bids = bids_with_gaps(gaps);
  return large_case("gaps", dimension,
                    dimension == Dimension::gaps ? std::ranges::max(gaps) : std::ssize(gaps),
                    Operation::allocate, {{{"A", bids}}, CriticalPoints(bids).horizon() + 1});
}

/// A few copies and a short wait, so that what is sold turns on a recovery point far past the supply.
void add_scarce(std::vector<TestCase>& cases) {
  for (const Count gap : {75, 300, 1200, 5000}) {
    TestCase test = large_case(fmt::format("scarce-{}", gap), Dimension::gaps, gap, Operation::allocate,
                               {{{"A", bids_with_gaps({gap})}}, 8, 0});
    test.waits_briefly = true;
    cases.push_back(test);
    test.operation = Operation::auction;
    test.auction.bidders.push_back({"B", BidProfile({{1, 4}})});
    cases.push_back(test);
  }
}

/// An odd number of equal bids, with copies to spare. The smaller half wins them for nothing, and nobody else
/// does.
TestCase on_split(Count bidders) {
  Auction auction{{}, 2 * bidders, 0};
  for (Count k = 0; k < bidders; ++k)
    auction.bidders.push_back({fmt::format("B{:04}", k), BidProfile::of({1})});
  return large_case("split", Dimension::bidders, bidders, Operation::auction, auction);
}

/// Two bidders with one valley each. If the split parts them, each wins as many copies as the other's run
/// sells.
TestCase on_two_valleys(Count gap) {
  const BidProfile bids = bids_with_gaps({gap});
  return large_case("valleys", Dimension::gaps, gap, Operation::auction,
                    {{{"A", bids}, {"B", bids}}, 2 * gap + 2, 0});
}

/// Two lists of bids that differ only in the middle, which a cache with a partial key takes for one.
void add_twins(std::vector<TestCase>& cases, Count n) {
  for (const Count shift : {0, 1}) {
    const BidProfile bids({{100, n}, {60, n - shift}, {1, n + shift}});
    cases.push_back(large_case(fmt::format("twins-{}-{}", n, shift), Dimension::copies, n,
                               Operation::allocate, {{{"A", bids}}, 3 * n}));
  }
}

/// γ is 1/12 to so many decimals, so that c·x misses a whole number only by a hair.
TestCase on_fine_discount(Count decimals, bool rounds_up) {
  const BidProfile bids({{1, 9}});
  const Rational gamma = (rounds_up ? round_up : round_down)(ratio(1, 12), power(10, decimals));
  return {fmt::format("gamma-{}-{}", decimals, rounds_up ? "up" : "down"),
          {"gamma"},
          Operation::auction,
          {{{"A", bids}, {"B", bids}}, 8, gamma}};
}

NearestRun read_waits_shown(const TestCase& test, const std::string& decisions, EventCounts& counts) {
  const BidProfile bids = test.bids();
  const CriticalPoints points(bids);
  const Waits waits = nearest_possible_waits(points, decisions);
  count_waits(counts, points, waits);
  Rational probability = 1;
  for (Count i = 1; i < points.peaks(); ++i)
    probability *= ratio(at(waits, i - 1) > points.d(i - 1) ? 1 : points.d(i - 1), points.d(i));
  ReplayedChance chance = chance_for(points, waits);
  return {{{"decisions", decide(*paper_algorithm(bids, chance), test.auction.supply)}}, probability};
}

NearestRun read_split(const Auction& auction, const Outcome& outcome, EventCounts& counts) {
  const Count n = std::ssize(auction.bidders);
  const Split split = split_shown(outcome);
  // The pairs at one distance form no cycle, so whether each is parted is an independent fair coin.
  for (const Count distance :
       {1, 2, 3, 4, 8, 16, 24, 30, 31, 32, 48, 52, 53, 62, 63, 64, 128, 160, 256, 512, 1024, 2048, 4096}) {
    for (Count first = 1; first < n; first *= 2) {
      const std::string event = fmt::format("one of bidders {}…{} is with the bidder {} before her",
                                            first + 1, std::min(2 * first, n), distance);
      for (Count k = std::max(first, distance); k < std::min(2 * first, n); ++k)
        counts.add(event, ratio(1, 2), at(split, k) == at(split, k - distance));
    }
  }
  for (const Count k : {n / 2, n - 1})
    counts.add(fmt::format("bidder {} is with the first", k + 1), ratio(1, 2), at(split, k) == split.front());
  Count root = 1;
  while (root * root < n) ++root;
  for (const Count fewest : {n / 2, n / 2 - root}) {
    if (n <= 200)
      counts.add(fmt::format("the smaller half has {} or more", fewest),
                 probability_of_heads(n, fewest, n - fewest), std::ranges::count(split, Side::s) >= fewest);
  }
  return {outcome_json(auction, replay(auction, {split, {}, {}})), power(2, 1 - n)};
}

NearestRun read_two_valleys(const Auction& auction, const Outcome& outcome, EventCounts& counts) {
  const CriticalPoints points(auction.bidders.front().bids);
  const Count gap = points.d(1);
  if (outcome.sold() == 0) return {outcome_json(auction, Outcome::nothing_for(auction)), ratio(1, 2)};
  const auto wait_that_gave = [&](Count copies) { return std::clamp<Count>(gap + 1 - copies, 1, gap); };
  const Count of_a = wait_that_gave(outcome.copies[1]);
  const Count of_b = wait_that_gave(outcome.copies[0]);
  count_waits(counts, points, {of_a}, "in A's half, ");
  count_waits(counts, points, {of_b}, "in B's half, ");
  counts.add("both halves wait equally long", ratio(1, gap), of_a == of_b);
  counts.add("both halves wait at most half of the gap", power(ratio(gap / 2, gap), 2),
             std::max(of_a, of_b) <= gap / 2);
  return {outcome_json(auction, replay(auction, {{Side::s, Side::t}, {of_a}, {of_b}})),
          ratio(1, 2 * gap * gap)};
}

}  // namespace

std::vector<TestCase> large_cases(Seed seed, Count most) {
  std::vector<TestCase> cases;
  SeededChance chance(seed, 2);
  for (const Dimension dimension : every_dimension) {
    const bool is_of_prices = dimension == Dimension::prices || dimension == Dimension::decimals;
    const bool has_valleys = dimension == Dimension::peaks || dimension == Dimension::gaps;
    for (const Count size : steps_in(dimension, most)) {
      // The small ones are cheap, and so come several times.
      for (Count round = 0; round < (is_of_prices ? 8 : 1 + 200 / size / 3); ++round) {
        const std::string id =
            fmt::format("{}-{}{}", name_of(dimension), size, round == 0 ? "" : fmt::format(".{}", round));
        const bool reversed = (std::ssize(cases) / 2) % 2 == 1;
        const auto [bids, supply] = large_profile(dimension, size, chance);
        const auto add = [&](Operation operation, Auction auction) {
          cases.push_back(large_case(id, dimension, size, operation, std::move(auction)));
          cases.back().reversed = reversed;
        };
        if (dimension != Dimension::bidders) add(Operation::allocate, {{{"A", bids}}, supply});
        if (!has_valleys || size <= 5000) add(Operation::auction, large_auction(dimension, size, chance));
      }
    }
  }
  for (const Count n : {20, 300}) add_twins(cases, n);
  if (most == forever) add_scarce(cases);
  for (const Count decimals : {3, 6, 9, 12}) {
    for (const bool rounds_up : {false, true}) cases.push_back(on_fine_discount(decimals, rounds_up));
  }
  return cases;
}

std::optional<Dimension> dimension_of(const TestCase& test) {
  for (const Dimension dimension : every_dimension) {
    if (test.is_for(name_of(dimension))) return dimension;
  }
  return std::nullopt;
}

std::vector<TestCase> revealing_cases() {
  std::vector<TestCase> cases;
  // A remainder of a short random number is most uneven where the gap is about 0.7 of a power of two.
  for (const Count gap : {11, 23, 45, 100, 180, 700}) cases.push_back(on_gaps(Dimension::gaps, {gap}));
  cases.push_back(on_gaps(Dimension::gaps, {2, 5, 11, 23, 45, 90}));
  cases.push_back(on_gaps(Dimension::gaps, {20, 2, 3, 2, 9, 2, 2, 30, 4, 60}));
  cases.push_back(on_gaps(Dimension::gaps, {150, 300, 600}));
  std::vector<Count> creeping(30);
  std::iota(creeping.begin(), creeping.end(), 2);
  cases.push_back(on_gaps(Dimension::peaks, creeping));
  for (const std::size_t narrow : {10U, 70U, 300U}) {
    std::vector<Count> gaps(narrow, 2);
    gaps.insert(gaps.end(), {4, 8, 2, 16, 32});
    cases.push_back(on_gaps(Dimension::peaks, gaps));
  }
  for (const Count bidders : {13, 41, 75, 151, 601, 2501}) cases.push_back(on_split(bidders));
  for (const Count gap : {23, 180, 700}) cases.push_back(on_two_valleys(gap));
  for (const Count gap : {6000, 100'000}) cases.push_back(on_gaps(Dimension::gaps, {gap}));
  return cases;
}

Split split_shown(const Outcome& outcome) {
  Split split;
  for (std::size_t k = 0; k < outcome.copies.size(); ++k)
    split.push_back(outcome.copies[k] == 1 && outcome.payments[k] == 0 ? Side::s : Side::t);
  return split;
}

NearestRun read_coins(const TestCase& test, const Json& reply, EventCounts& counts) {
  if (test.operation == Operation::allocate)
    return read_waits_shown(test, reply["decisions"].get<std::string>(), counts);
  const Outcome outcome = read_outcome(reply, test.auction);
  return (test.id == "split" ? read_split : read_two_valleys)(test.auction, outcome, counts);
}

}  // namespace peakwait
