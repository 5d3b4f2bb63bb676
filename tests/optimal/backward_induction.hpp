#pragma once

#include "support/common.hpp"

namespace peakwait {

/// The best response by its definition, over every (supply, count) state.
inline Rational by_backward_induction(
    const BidProfile& profile, Distribution<Count> supplies,
    const std::function<bool(Count sold)>& may_discard = [](Count) { return true; }) {
  std::vector<Rational> to_come(static_cast<std::size_t>(supplies.rbegin()->first + 2));
  Rational optimum;
  for (Count m = supplies.rbegin()->first; m >= 0; --m) {
    const Rational weight = supplies[m];
    optimum += weight * opt(profile, m);
    for (Count x = 0; x <= m; ++x)
      at(to_come, x) =
          weight * profile.revenue(x) + std::max(may_discard(x) ? at(to_come, x) : 0, at(to_come, x + 1));
  }
  return to_come[0] / optimum;
}

}  // namespace peakwait
