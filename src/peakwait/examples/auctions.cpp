#include "peakwait/examples/auctions.hpp"

#include <array>

namespace peakwait {
namespace {

BidProfile random_bids(Chance& chance, Count most_bids) {
  std::vector<Rational> prices;
  for (Count left = chance.uniform(1, most_bids); left > 0; --left)
    prices.emplace_back(pick(std::array{1, 1, 2, 2, 3, 5}, chance));
  return BidProfile::of(prices);
}

/// Steeply falling bids, which give her half two or three peaks.
BidProfile peaked_bids(Chance& chance) {
  if (chance.uniform(0, 2) == 0) return BidProfile({{7, 1}, {3, 2}, {2, chance.uniform(2, 3)}});
  const Count high = chance.uniform(3, 4);
  return BidProfile({{high, 1}, {1, high - chance.uniform(0, 1)}});
}

}  // namespace

std::string bidder_name(Count position) {
  const char letter = static_cast<char>('A' + position % 26);
  return (position < 26 ? "" : bidder_name(position / 26 - 1)) + letter;
}

Auction random_auction(Chance& chance) {
  Auction auction;
  const Count most_bids = chance.uniform(1, 4);
  const bool peaked = chance.uniform(0, 2) == 0;
  for (Count k = 0, bidders = pick(std::array{1, 2, 2, 2, 3, 3, 3, 4, 5}, chance); k < bidders; ++k) {
    auction.bidders.push_back({bidder_name(k), peaked && chance.uniform(0, 1) == 0
                                                   ? peaked_bids(chance)
                                                   : random_bids(chance, most_bids)});
  }
  auction.supply = chance.uniform(1, peaked ? 14 : 4 + 2 * most_bids);
  auction.gamma =
      pick(std::array{ratio(1, 16), ratio(1, 16), Rational(0), ratio(1, 100), ratio(1, 8)}, chance);
  return auction;
}

Auction random_budget_auction(Chance& chance) {
  Auction auction{{}, chance.uniform(2, 6)};
  for (Count k = 0, bidders = chance.uniform(2, 4); k < bidders; ++k) {
    const Count value = chance.uniform(1, 4);
    auction.bidders.push_back(
        {bidder_name(k), BidProfile({{value, auction.supply}}), value * chance.uniform(1, 2)});
  }
  return auction;
}

Auction random_auction_with_budgets(Chance& chance) {
  Auction auction = random_auction(chance);
  for (Bidder& bidder : auction.bidders) {
    if (chance.uniform(0, 2) > 0) bidder.budget = ratio(chance.uniform(0, 20), 2);
  }
  return auction;
}

}  // namespace peakwait
