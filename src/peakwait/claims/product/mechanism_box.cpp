#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "peakwait/claims/product/claims.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/large.hpp"
#include "peakwait/fast/replay.hpp"

namespace peakwait::claims {
namespace {

struct OneBid {
  Rational price;
  std::size_t bidder;
};

/// The highest first, and a tie to the smaller id.
std::vector<OneBid> in_order_of_service(const Auction& auction, const std::vector<std::size_t>& bidders) {
  std::vector<OneBid> bids;
  for (const std::size_t k : bidders) {
    const Bidder& bidder = auction.bidders[k];
    for (Count copy = 1; copy <= bidder.bids.units(); ++copy) {
      const Rational value = bidder.bids.price(copy);
      if (!bidder.budget) bids.push_back({value, k});
      if (bidder.budget > 0) bids.push_back({std::min(value, *bidder.budget / copy), k});  // Section 5
    }
  }
  std::ranges::sort(bids, [&](const OneBid& x, const OneBid& y) {
    return std::tie(y.price, auction.bidders[x.bidder].id) < std::tie(x.price, auction.bidders[y.bidder].id);
  });
  return bids;
}

/// Each winner pays, for each copy, the highest losing bid of another that she has not yet been charged.
void sell_one_by_one(const std::vector<OneBid>& bids, std::size_t copies, Outcome& outcome) {
  std::map<std::size_t, std::size_t> next_losing;
  for (std::size_t won = 0; won < std::min(copies, bids.size()); ++won) {
    const std::size_t winner = bids[won].bidder;
    ++outcome.copies[winner];
    std::size_t& losing = next_losing.try_emplace(winner, copies).first->second;
    while (losing < bids.size() && bids[losing].bidder == winner) ++losing;
    if (losing < bids.size()) outcome.payments[winner] += bids[losing++].price;
  }
}

Steps& same_outcomes(Steps& steps, const std::string& what, const Outcome& found, const Outcome& literal) {
  return steps.that(what, found == literal ? 1 : 0).equals("yes", 1);
}

/// `with_same_coins(use)` calls `use` with one split and one fall of the coins, from their start each time.
template <class WithSameCoins>
void compare_one_run(Check& check, const Auction& auction, const Algorithm& algorithm,
                     const WithSameCoins& with_same_coins) {
  const Outcome printed =
      with_same_coins([&](Coins coins) { return printed_box(auction, algorithm, coins); });
  const Draw draw = with_same_coins([&](Coins coins) { return draw_for(auction, coins); });
  Steps steps;
  same_outcomes(steps, "the mechanism gives the box's outcome",
                with_same_coins([&](Coins coins) { return paper_mechanism(algorithm)(auction, coins); }),
                printed);
  same_outcomes(steps, "a replay of its draw gives the box's outcome", replay(auction, draw), printed);
  const bool named = split_with(ids_on(Side::s, draw.split, auction), auction) == draw.split;
  steps.that("the ids in S give the split back", named ? 1 : 0).equals("yes", 1);
  check.printed.keep_tightest(steps);
  ++check.instances;
}

void compare_plain_vcg(Check& check, const Auction& auction) {
  std::vector<std::size_t> everyone(auction.bidders.size());
  std::iota(everyone.begin(), everyone.end(), 0);
  Outcome one_by_one = Outcome::nothing_for(auction);
  Outcome by_welfare = one_by_one;
  sell_one_by_one(in_order_of_service(auction, everyone), static_cast<std::size_t>(auction.supply),
                  one_by_one);
  same_outcomes(check.printed, "plain VCG is the box's rule on everyone", plain_vcg(auction), one_by_one);
  const Ranking bids = bids_on(Side::s, Split(everyone.size(), Side::s), auction.without_budgets());
  if (bids.size() > 200) return;  // The definition is quadratic.
  sell_by_welfare(bids, auction.supply, by_welfare);
  same_outcomes(check.printed, "that rule charges the welfare that she costs the others", by_welfare,
                one_by_one);
}

Check runs_are_the_box(const Auction& auction, const Algorithm& algorithm) {
  Check check{.instances = 0};
  for_each_outcome([&](Chance& every) {
    CoinTape tape;
    compare_one_run(check, auction, algorithm, [&](const auto& use) { return with_coins(tape, every, use); });
  });
  compare_plain_vcg(check, auction);
  return check;
}

Check large_runs_are_the_box(Dimension dimension, Count size, const Scope& scope) {
  SeededChance chance(scope.seed, size);
  const Auction auction = large_auction(dimension, size, chance);
  Check check{.instances = 0};
  for (Count run = 0; run < (size > 5000 ? 2 : 5); ++run) {
    const Seed seed = portable_seed(chance);
    compare_one_run(check, auction, scope.algorithm, [&](const auto& use) { return with_coins(seed, use); });
  }
  compare_plain_vcg(check, auction);
  return check;
}

/// Lists that are long enough to be cut, and short enough for the box to spell out.
Check long_lists_are_the_box(Count number, const Scope& scope) {
  SeededChance chance(scope.seed, number);
  Auction auction{{}, chance.uniform(1, 24), 0};
  for (Count k = 0, bidders = chance.uniform(3, 6); k < bidders; ++k) {
    const Bidder budgeted{bidder_name(k), BidProfile({{ratio(chance.uniform(1, 6), 2), 1100}}),
                          chance.uniform(3, 40)};
    auction.bidders.push_back(k % 2 == 0 ? budgeted
                                         : Bidder{bidder_name(k), BidProfile::of({chance.uniform(1, 30)})});
  }
  Check check{.instances = 0};
  const Seed seed = portable_seed(chance);
  compare_one_run(check, auction, scope.algorithm, [&](const auto& use) { return with_coins(seed, use); });
  return check;
}

/// Walking the coins cannot see whether a seed's three streams are apart, so this tosses each once a seed.
Check streams_are_independent() {
  constexpr Count seeds = 4000;
  std::array<Count, 8> seen{};
  for (Seed seed = 0; seed < seeds; ++seed) {
    ++at(seen, with_coins(seed, [](Coins coins) {
           return 4 * coins.split.uniform(0, 1) + 2 * coins.s.uniform(0, 1) + coins.t.uniform(0, 1);
         }));
  }
  // Fair and independent tosses fall short of this with a probability below 10⁻⁸.
  return {Steps()
              .that("the share of seeds with the rarest of the 8 falls of the three streams",
                    ratio(std::ranges::min(seen), seeds))
              .at_least("3/32", ratio(3, 32))};
}

}  // namespace

Outcome printed_box(const Auction& auction, const Algorithm& algorithm, Coins coins) {
  std::array<std::vector<std::size_t>, 2> members;  // S, then T.
  for (std::size_t k = 0; k < auction.bidders.size(); ++k)
    at(members, coins.split.uniform(0, 1)).push_back(k);
  const std::array bids = {in_order_of_service(auction, members[0]),
                           in_order_of_service(auction, members[1])};
  const auto profile = [](const std::vector<OneBid>& half) {
    std::vector<Rational> prices(half.size());
    std::ranges::transform(half, prices.begin(), &OneBid::price);
    return BidProfile::of(prices);
  };
  const std::array profiles = {profile(bids[0]), profile(bids[1])};
  const std::array runs = {algorithm(profiles[0], coins.s), algorithm(profiles[1], coins.t)};
  std::array<Count, 2> x{};
  std::array<Count, 2> received{};
  for (Count j = 1; j <= auction.supply; ++j) {
    const Count half = j % 2 == 1 ? 0 : 1;
    if (at(runs, 1 - half)->next_copy() == Decision::allocate) ++at(x, 1 - half);
    if (at(received, half) < (1 - 6 * auction.gamma) * at(x, 1 - half)) ++at(received, half);
  }
  Outcome outcome = Outcome::nothing_for(auction);
  for (const Count half : {0, 1})
    sell_one_by_one(at(bids, half), static_cast<std::size_t>(at(received, half)), outcome);
  return outcome;
}

/// The mechanism that runs, from coins, from a seed or from a replay, is the one in Section 4's box.
/// @claim mechanism-box
std::vector<Trial> mechanism_box(const Scope& scope) {
  // Two halves with a valley each and copies enough to cross it, so that both waits matter.
  const BidProfile valley({{4, 1}, {1, 4}});
  std::vector<Auction> auctions = {{{{"A", valley}, {"B", valley}}, 8, 0}};
  SeededChance chance(scope.seed, 1);
  while (std::ssize(auctions) < (scope.depth == Depth::full ? 15'000 : 600)) {
    auctions.push_back(auctions.size() % 3 == 0 ? random_auction_with_budgets(chance)
                                                : random_auction(chance));
    // A tie goes by id, which need not be the order of the list.
    if (auctions.size() % 2 == 0) std::ranges::reverse(auctions.back().bidders);
  }
  std::vector<Trial> trials = trials_on(auctions, [algorithm = scope.algorithm](const Auction& auction) {
    return runs_are_the_box(auction, algorithm);
  });
  for (const Dimension dimension : every_dimension) {
    for (const Count size : sizes_in(dimension, 70'000)) {
      trials.push_back(
          {{.bids = "",
            .detail = fmt::format("{} of size {}, from seed {}", name_of(dimension), size, scope.seed),
            .size = {max_units, size}},
           [=] { return large_runs_are_the_box(dimension, size, scope); }});
    }
  }
  for (Count number = 0; number < (scope.depth == Depth::full ? 500 : 30); ++number) {
    trials.push_back(
        {{.bids = "",
          .detail = fmt::format("long lists of budgets, number {} from seed {}", number, scope.seed),
          .size = {max_units, number}},
         [=] { return long_lists_are_the_box(number, scope); }});
  }
  trials.push_back({{.bids = "", .detail = "the seeds 0 to 3999"}, streams_are_independent});
  return trials;
}

}  // namespace peakwait::claims
