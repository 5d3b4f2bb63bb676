#include "auction/examples.hpp"
#include "auction/mechanism.hpp"
#include "claims/section4/claims.hpp"
#include "claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

/// The copies that each half really gets, against the formula, for one split and one fall of the coins.
void add_run(Check& check, const Auction& auction, const Algorithm& algorithm, Chance& every) {
  CoinTape tape;
  const Outcome outcome =
      with_coins(tape, every, [&](Coins coins) { return paper_mechanism(algorithm)(auction, coins); });
  const Split split =
      with_coins(tape, every, [&](Coins coins) { return random_split(auction, coins.split); });
  const auto bids = [&](Side side) { return profile_of(bids_on(side, split, auction)); };
  const auto copies = [&](Side side) {
    Count total = 0;
    for (std::size_t k = 0; k < split.size(); ++k) total += split[k] == side ? outcome.copies[k] : 0;
    return total;
  };
  // ⌈c·x(other half, k)⌉ from a run of its own on the same coins, or all the half's bids if they are fewer.
  const auto formula = [&](Side side, Count k) {
    const BidProfile other = bids(side == Side::s ? Side::t : Side::s);
    const Count x = with_coins(tape, every, [&](Coins coins) {
      return std::ranges::count(decide(*algorithm(other, side == Side::s ? coins.t : coins.s), k), 'A');
    });
    return std::min<Rational>((auction.discount() * x).ceil(), bids(side).units());
  };
  const Count up = (auction.supply + 1) / 2;
  const Count down = auction.supply / 2;
  check.printed.keep_tightest(Steps()
                                  .that("T's copies", copies(Side::t))
                                  .equals("⌈c·x(S, ⌈M/2⌉)⌉", formula(Side::t, up))
                                  .that("S's copies", copies(Side::s))
                                  .equals("⌈c·x(T, ⌊M/2⌋)⌉", formula(Side::s, down)));
  check.repaired.keep_tightest(Steps()
                                   .that("T's copies", copies(Side::t))
                                   .equals("⌈c·x(S, ⌊M/2⌋)⌉", formula(Side::t, down))
                                   .that("S's copies", copies(Side::s))
                                   .equals("⌈c·x(T, ⌈M/2⌉)⌉", formula(Side::s, up)));
}

}  // namespace

/// How many copies each half ends with. The box gives the odd copies to S; the proof swaps the two.
/// @claim quota
std::vector<Trial> quota(const Scope& scope) {
  std::vector<Auction> auctions = {{{{"A", BidProfile::of({1})}, {"B", BidProfile::of({1})}}, 1}};
  SeededChance chance(scope.seed);
  while (std::ssize(auctions) <= (scope.depth == Depth::full ? 20'000 : 1000))
    auctions.push_back(random_auction(chance));
  return trials_on(auctions, [algorithm = scope.algorithm](const Auction& auction) {
    Check check;
    for_each_outcome([&](Chance& every) { add_run(check, auction, algorithm, every); });
    return check;
  });
}

}  // namespace peakwait::claims
