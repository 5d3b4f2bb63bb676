#include "peakwait/audit/target.hpp"
#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

/// The copies that each half really gets, against the formula. `with_same_coins(use)` calls `use` with one
/// split and one fall of the coins, from their start each time.
template <class WithSameCoins>
void add_run(Check& check, const Auction& auction, const Algorithm& algorithm,
             const WithSameCoins& with_same_coins) {
  const Outcome outcome =
      with_same_coins([&](Coins coins) { return literal_mechanism(algorithm)(auction, coins); });
  const Split split = with_same_coins([&](Coins coins) { return random_split(auction, coins.split); });
  const BidProfile bids_s = profile_of(bids_on(Side::s, split, auction));
  const BidProfile bids_t = profile_of(bids_on(Side::t, split, auction));
  const auto copies = [&](Side side) {
    Count total = 0;
    for (std::size_t k = 0; k < split.size(); ++k) total += split[k] == side ? outcome.copies[k] : 0;
    return total;
  };
  // ⌈c·x(other half, k)⌉ from a run of its own on the same coins, or all the half's bids if they are fewer.
  const auto formula = [&](Side side, Count k) {
    const bool is_s = side == Side::s;
    const Count x = with_same_coins([&](Coins coins) {
      return std::ranges::count(decide(*algorithm(is_s ? bids_t : bids_s, is_s ? coins.t : coins.s), k), 'A');
    });
    return std::min<Rational>(((1 - 6 * auction.gamma) * x).ceil(), (is_s ? bids_s : bids_t).units());
  };
  const Count up = (auction.supply + 1) / 2;
  const Count down = auction.supply / 2;
  check.printed.that("T's copies", copies(Side::t))
      .equals("⌈c·x(S, ⌈M/2⌉)⌉", formula(Side::t, up))
      .that("S's copies", copies(Side::s))
      .equals("⌈c·x(T, ⌊M/2⌋)⌉", formula(Side::s, down));
  check.repaired.that("T's copies", copies(Side::t))
      .equals("⌈c·x(S, ⌊M/2⌋)⌉", formula(Side::t, down))
      .that("S's copies", copies(Side::s))
      .equals("⌈c·x(T, ⌈M/2⌉)⌉", formula(Side::s, up));
}

}  // namespace

/// How many copies each half ends with. The box gives the odd copies to S; the proof swaps the two.
/// @claim quota
std::vector<Trial> quota(const Scope& scope) {
  std::vector<Auction> auctions = {{{{"A", BidProfile::of({1})}, {"B", BidProfile::of({1})}}, 1}};
  SeededChance chance(scope.seed);
  while (std::ssize(auctions) <= scope.quick_or_full(1000, 20'000))
    auctions.push_back(random_auction(chance));
  return trials_on(auctions, [algorithm = scope.algorithm](const Auction& auction) {
    Check check;
    for_each_outcome([&](Chance& every) {
      CoinTape tape;
      add_run(check, auction, algorithm, [&](const auto& use) { return with_coins(tape, every, use); });
    });
    return check;
  });
}

std::vector<Trial> quota_on(const Given& given) {
  return trials_on_bidders(given, [&given](const Auction& auction) {
    Check check{.instances = affordable_runs(auction, 20'000) / given.scope.quick_or_full(200, 20) + 1};
    for (Seed seed = given.scope.seed; seed != given.scope.seed + static_cast<Seed>(check.instances); ++seed)
      add_run(check, auction, literal_algorithm, [&](const auto& use) { return with_coins(seed, use); });
    return check;
  });
}

}  // namespace peakwait::claims
