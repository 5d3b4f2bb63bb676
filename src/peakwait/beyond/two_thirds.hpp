#pragma once

#include "peakwait/exact/polygon.hpp"
#include "peakwait/fast/policy.hpp"

// Section 2's algorithm with another law for the waits. spec/best-ratio.md proves that its ratio is 2/3.

namespace peakwait {

/// G, the distribution function of τ.
const Polygon& two_thirds_polygon();

/// A_i = f(b_i)/u_{a_{i+1}}: where f would be back at f(b_i) if copies could be divided.
Rational real_recovery_point(const BidProfile& bids, const CriticalPoints& points, Count i);

/// P(t) = Pr[T ≤ t] for T = ⌊τ·A + U⌋: the mean of G over [t/A, (t+1)/A].
Rational two_thirds_wait_at_most(const Rational& recovery, Count t);

/// T_1…T_{K−1}: the same quantile of each of those laws.
Waits draw_two_thirds_waits(const BidProfile& bids, const CriticalPoints& points, Chance& chance);

/// For whole copies only.
/// @claim two-thirds, conjecture
std::unique_ptr<Policy> two_thirds_policy(const BidProfile& bids);

/// Its worst ratio over the supplies up to `last_supply`.
WorstRatio two_thirds_worst_ratio(const BidProfile& bids, const CriticalPoints& points,
                                  Count last_supply = forever);

}  // namespace peakwait
