#pragma once

#include <functional>

#include "peakwait/engine/bid_profile.hpp"

namespace peakwait {

/// The bids u_n = f(n)/n for n ≤ `steps`, whose revenue curve is `f`. Running the algorithm on them
/// solves the introduction's general problem for up to `steps` time steps: to allocate is to step from
/// n to n + 1. Throws `InputError` unless f ≥ 0 and f(n)/n never increases.
/// @claim intro-sublinear
inline BidProfile bids_for_sublinear(const std::function<Rational(Count)>& f, Count steps) {
  std::vector<Rational> prices;
  for (Count n = 1; n <= steps; ++n) {
    const Rational price = f(n) / n;
    if (price < 0) throw InputError("f(" + std::to_string(n) + ") is negative");
    if (n > 1 && price > prices.back())
      throw InputError("f is not sub-linear: f(n)/n rises at n = " + std::to_string(n));
    prices.push_back(price);
  }
  return BidProfile::of(prices);
}

}  // namespace peakwait
