#include "peakwait/paper/bidders.hpp"

#include <algorithm>

namespace peakwait::paper {

std::vector<Rational> bids_of(const Bidder& bidder) {
  std::vector<Rational> bids;
  for (Count k = 1; k <= std::ssize(bidder.values); ++k) {
    const Rational& value = at(bidder.values, k - 1);
    const Rational bid = bidder.budget ? std::min(value, *bidder.budget / k) : value;
    if (bid > 0) bids.push_back(bid);
  }
  return bids;
}

Count bids_of_at_least(const Bidder& bidder, const Rational& p) {
  return std::ranges::count_if(bids_of(bidder), [&](const Rational& bid) { return bid >= p; });
}

Rational dominance(const std::vector<Bidder>& bidders, Count m) {
  std::vector<Rational> all;
  Rational largest = 0;
  for (const Bidder& bidder : bidders) {
    for (const Rational& p : bids_of(bidder)) {  // Between her bids, n(i, p)·p only rises.
      largest = std::max(largest, bids_of_at_least(bidder, p) * p);
      all.push_back(p);
    }
  }
  return largest / opt(Bids(all), m);
}

}  // namespace peakwait::paper
