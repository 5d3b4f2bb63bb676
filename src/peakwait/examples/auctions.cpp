#include "peakwait/examples/auctions.hpp"

#include <algorithm>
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

std::vector<std::vector<Rational>> edge_bids() {
  std::vector<std::vector<Rational>> all = {{}, {0}, {1}, {0, 3, 1, 0, 1, 1}};
  // The first hair keeps every price within 64 bits, and the second does not.
  for (const Rational& hair : {power(10, -17), power(10, -40)}) {
    for (const Rational& by : {hair, -hair}) {
      all.push_back({1, 1 + by});
      all.push_back({1 + by, 1, 1 - by, 1});
      all.push_back({1, 3 + by, 1, 1});                   // f just misses the peak, or just passes it.
      all.push_back({1 + by, 2, 1});                      // f just falls, or just rises.
      all.push_back({2, 1, 6, 1 + by, 2 - by, 1, 1, 1});  // Two valleys, with worst ratios of their own.
    }
  }
  for (const Rational& scale : {power(10, 400), power(10, -400)})
    all.push_back({scale, 4 * scale, scale, scale, scale});
  return all;
}

std::vector<Auction> edge_auctions() {
  std::vector<Auction> all;
  for (const std::vector<Rational>& prices : edge_bids()) {
    std::vector<std::vector<Rational>> hands(std::min<std::size_t>(prices.size(), 3));
    for (std::size_t k = 0; k < prices.size(); ++k) hands[k % 3].push_back(prices[k]);
    std::vector<Bidder> bidders;
    bidders.reserve(hands.size());
    for (const auto& hand : hands)
      bidders.push_back({bidder_name(std::ssize(bidders)), BidProfile::of(hand)});
    for (const Count supply : {0, 1, 2, 5}) all.push_back({bidders, supply});
  }
  return all;
}

}  // namespace peakwait
