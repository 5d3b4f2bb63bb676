#include "peakwait/examples/edges.hpp"

#include <algorithm>

#include "peakwait/examples/auctions.hpp"

namespace peakwait {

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
