#include <algorithm>
#include <array>
#include <numeric>

#include "peakwait/claims/product/claims.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/examples/auctions.hpp"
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
    for (const Rational& price : auction.bidders[k].bids.prices()) bids.push_back({price, k});
  }
  std::ranges::sort(bids, {},
                    [&](const OneBid& bid) { return std::pair(-bid.price, auction.bidders[bid.bidder].id); });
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

Check runs_are_the_box(const Auction& auction, const Algorithm& algorithm) {
  const Mechanism mechanism = paper_mechanism(algorithm);
  Check check{.instances = 0};
  for_each_outcome([&](Chance& every) {
    CoinTape tape;
    const auto on_tape = [&](const auto& run) { return with_coins(tape, every, run); };
    const Outcome printed = on_tape([&](Coins coins) { return printed_box(auction, algorithm, coins); });
    const Draw draw = on_tape([&](Coins coins) { return draw_for(auction, coins); });
    Steps steps;
    same_outcomes(steps, "the mechanism gives the box's outcome",
                  on_tape([&](Coins coins) { return mechanism(auction, coins); }), printed);
    same_outcomes(steps, "a replay of its draw gives the box's outcome", replay(auction, draw), printed);
    const bool named = split_with(ids_on(Side::s, draw.split, auction), auction) == draw.split;
    steps.that("the ids in S give the split back", named ? 1 : 0).equals("yes", 1);
    check.printed.keep_tightest(steps);
    ++check.instances;
  });

  std::vector<std::size_t> everyone(auction.bidders.size());
  std::iota(everyone.begin(), everyone.end(), 0);
  Outcome one_by_one = Outcome::nothing_for(auction);
  Outcome by_welfare = one_by_one;
  sell_one_by_one(in_order_of_service(auction, everyone), static_cast<std::size_t>(auction.supply),
                  one_by_one);
  sell_by_welfare(bids_on(Side::s, Split(everyone.size(), Side::s), auction), auction.supply, by_welfare);
  same_outcomes(check.printed, "plain VCG is the box's rule on everyone", plain_vcg(auction), one_by_one);
  same_outcomes(check.printed, "that rule charges the welfare that she costs the others", by_welfare,
                one_by_one);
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
  while (std::ssize(auctions) < (scope.depth == Depth::full ? 10'000 : 400)) {
    auctions.push_back(random_auction(chance));
    // A tie goes by id, which need not be the order of the list.
    if (auctions.size() % 2 == 0) std::ranges::reverse(auctions.back().bidders);
  }
  std::vector<Trial> trials = trials_on(auctions, [algorithm = scope.algorithm](const Auction& auction) {
    return runs_are_the_box(auction, algorithm);
  });
  trials.push_back({{.bids = "", .detail = "the seeds 0 to 3999"}, streams_are_independent});
  return trials;
}

}  // namespace peakwait::claims
