#include "peakwait/paper/bidders.hpp"

#include <algorithm>

#include "peakwait/paper/annotations.hpp"

namespace peakwait::paper {

std::vector<Rational> bids_of(const Bidder& bidder) {
  expects(std::ranges::is_sorted(bidder.values, std::greater{}), "values that never rise");
  expects(bidder.values.empty() || bidder.values.back() >= 0, "no negative value");
  expects(!bidder.budget || *bidder.budget >= 0, "B ≥ 0");
  std::vector<Rational> bids;
  for (Count k = 1; k <= std::ssize(bidder.values); ++k) {
    const Rational& value = at(bidder.values, k - 1);
    const Rational bid = bidder.budget ? std::min(value, *bidder.budget / k) : value;
    invariant(bid <= value && (!bidder.budget || k * bid <= *bidder.budget),
              "her k-th bid is at most its value, and she can pay it k times");
    if (bid > 0) bids.push_back(bid);
  }
  ensures(std::ranges::is_sorted(bids, std::greater{}), "her bids never rise");
  return bids;
}

Count bids_of_at_least(const Bidder& bidder, const Rational& p) {
  const std::vector<Rational> bids = bids_of(bidder);
  const Count n = std::ranges::count_if(bids, [&](const Rational& bid) { return bid >= p; });
  ensures((n == 0 || at(bids, n - 1) >= p) && (n == std::ssize(bids) || at(bids, n) < p),
          "her bid number n(i, p) is the last of at least p");
  return n;
}

Rational dominance(const std::vector<Bidder>& bidders, Count m) {
  std::vector<Rational> all;
  Rational largest = 0;
  for (const Bidder& bidder : bidders) {
    for (const Rational& p : bids_of(bidder)) {  // Between her bids, n(i, p)·p only rises.
      largest = std::max(largest, bids_of_at_least(bidder, p) * p);
      invariant(largest >= p, "max n(i, p)·p ≥ each bid so far");
      all.push_back(p);
    }
  }
  const Rational optimum = opt(Bids(all), m);
  expects(optimum > 0, "OPT > 0");
  ensures(m < std::ssize(all) || largest <= optimum, "η ≤ 1 if there is a copy for every bid");
  return largest / optimum;
}

}  // namespace peakwait::paper
