#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/fast/leading_bids.hpp"
#include "peakwait/fast/replay.hpp"

namespace peakwait::claims {
namespace {

/// `with_same_coins(use)` calls `use` with one split and one fall of the coins, from their start each time.
template <class WithSameCoins>
void compare_one_run(Check& check, const Auction& auction, const Algorithm& algorithm,
                     const WithSameCoins& with_same_coins) {
  const Outcome printed =
      with_same_coins([&](Coins coins) { return literal_box(auction, algorithm, coins); });
  const Draw draw = with_same_coins([&](Coins coins) { return draw_for(auction, coins); });
  const auto is_the_box = [&](const Mechanism& mechanism) {
    return with_same_coins([&](Coins coins) { return mechanism(auction, coins); }) == printed;
  };
  check.printed.confirm("the mechanism gives the box's outcome", is_the_box(paper_mechanism(algorithm)))
      .confirm("so it does with the critical points by price levels", is_the_box(paper_mechanism()))
      .confirm("a replay of its draw gives the box's outcome", replay(auction, draw) == printed)
      .confirm("the ids in S give the split back",
               split_with(ids_on(Side::s, draw.split, auction), auction) == draw.split);
  ++check.instances;
}

void compare_plain_vcg(Check& check, const Auction& auction) {
  const std::vector<paper::Bidder> bidders = literal_bidders(auction);
  std::vector<Count> everyone(bidders.size());
  std::iota(everyone.begin(), everyone.end(), 0);
  paper::Outcome literal(bidders);
  const std::vector<paper::Bid> in_order = paper::in_order_of_service(bidders, everyone);
  const Count sold = std::min(auction.supply, std::ssize(in_order));
  for (Count l = 0; l < sold; ++l) ++at(literal.copies, at(in_order, l).bidder);
  paper::charge_vcg(in_order, sold, literal);
  check.printed.confirm("plain VCG is the box's rule on everyone",
                        plain_vcg(auction) == Outcome{literal.copies, literal.payments});
  if (bidders.size() > 200) return;  // The definition is quadratic.
  const std::vector<Bidder> all = auction.without_budgets().bidders;
  const Rational welfare = all_bids(all, sold).value(sold);
  for (const Count i : everyone) {
    std::vector<Bidder> others = all;
    others.erase(others.begin() + i);
    const Rational with_her = welfare - at(all, i).bids.value(at(literal.copies, i));
    check.printed.that("her payment by that rule", at(literal.payments, i))
        .equals("the welfare that she costs the others", all_bids(others, sold).value(sold) - with_her);
  }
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
Check long_lists_are_the_box(Chance& chance, const Algorithm& algorithm) {
  Auction auction{{}, chance.uniform(1, 24), 0};
  for (Count k = 0, bidders = chance.uniform(3, 6); k < bidders; ++k) {
    const Bidder budgeted{bidder_name(k), BidProfile({{ratio(chance.uniform(1, 6), 2), 1100}}),
                          chance.uniform(3, 40)};
    auction.bidders.push_back(k % 2 == 0 ? budgeted
                                         : Bidder{bidder_name(k), BidProfile::of({chance.uniform(1, 30)})});
  }
  Check check{.instances = 0};
  const Seed seed = portable_seed(chance);
  compare_one_run(check, auction, algorithm, [&](const auto& use) { return with_coins(seed, use); });
  return check;
}

/// A's peak is regained only at the 36th bid, behind the many prices that B's budget makes.
Check cut_lists_keep_a_far_recovery() {
  const auto long_list = [](const Rational& value) { return BidProfile({{value, 600}}); };
  const Auction auction{
      {{"A", BidProfile::of({9})}, {"B", long_list(2), 5}, {"C", long_list(ratio(1, 4)), 6}}, 3};
  std::vector<Rational> prices;
  for (const paper::Bidder& bidder : literal_bidders(auction))
    std::ranges::move(paper::bids_of(bidder), std::back_inserter(prices));
  const paper::CriticalPoints whole{paper::Bids(prices)};
  const CriticalPoints cut(fewest_leading_bids(auction.bidders, auction.supply));
  return {Steps()
              .that("D_1 of the list as it is cut for 3 copies", cut.peaks() > 1 ? cut.d(1) : 0)
              .equals("D_1 of the whole list", whole.d(1))};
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

/// The mechanism that runs, from coins, from a seed or from a replay, is the one in Section 4's box.
/// @claim mechanism-box
std::vector<Trial> mechanism_box(const Scope& scope) {
  // Two halves with a valley each and copies enough to cross it, so that both waits matter.
  const BidProfile valley({{4, 1}, {1, 4}});
  std::vector<Auction> auctions = {{{{"A", valley}, {"B", valley}}, 8, 0}};
  std::ranges::move(edge_auctions(), std::back_inserter(auctions));
  SeededChance chance(scope.seed, 1);
  while (std::ssize(auctions) < scope.quick_or_full(600, 15'000)) {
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
          {described(fmt::format("{} of size {}, from seed {}", name_of(dimension), size, scope.seed),
                     {max_units, size}),
           [=] { return large_runs_are_the_box(dimension, size, scope); }});
    }
  }
  for (Count number = 0; number < scope.quick_or_full(30, 500); ++number) {
    trials.push_back(sampled("long lists of budgets", number, scope,
                             [=](Chance& own) { return long_lists_are_the_box(own, scope.algorithm); }));
  }
  trials.push_back({described("A=9;B=2x600@5;C=0.25x600@6"), cut_lists_keep_a_far_recovery});
  trials.push_back({described("the seeds 0 to 3999"), streams_are_independent});
  return trials;
}

}  // namespace peakwait::claims
