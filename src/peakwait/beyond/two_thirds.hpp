#pragma once

#include "peakwait/beyond/wait_law.hpp"

namespace peakwait {

/// Waits on the scale of the recovery point. Its ratio is 2/3.
/// @claim two-thirds, conjecture
const WaitLaw& two_thirds_law();
std::unique_ptr<Policy> two_thirds_policy(const BidProfile& bids);

[[deprecated("use two_thirds_law().g")]] inline const Polygon& two_thirds_polygon() {
  return two_thirds_law().g;
}

[[deprecated("use two_thirds_law().at_most")]] inline Rational two_thirds_wait_at_most(
    const Rational& recovery, Count t) {
  return two_thirds_law().at_most(recovery, t);
}

[[deprecated("use two_thirds_law().draw")]] inline Waits draw_two_thirds_waits(const BidProfile& bids,
                                                                               const CriticalPoints& points,
                                                                               Chance& chance) {
  return two_thirds_law().draw(two_thirds_law().scales(bids, points), chance);
}

[[deprecated("use two_thirds_law().worst")]] inline WorstRatio two_thirds_worst_ratio(
    const BidProfile& bids, const CriticalPoints& /*points*/, Count last_supply = forever) {
  return two_thirds_law().worst(bids, last_supply);
}

}  // namespace peakwait
