#pragma once

#include "peakwait/fast/revenue_curve.hpp"

namespace peakwait {

/// The law of a wait T, as Pr[T = t] − Pr[T = t − 1] at the few t where that is not zero.
using WaitSteps = std::map<Count, Rational>;

/// Those of T_i, for 0 < i < K.
using StepsOfWait = std::function<WaitSteps(Count i)>;

/// The exact worst ratio up to `last_supply`, in one pass, of a policy that waits at the peaks for whole
/// copies.
///
/// Copy y of phase i is sold when M − y ≥ T_i. So the revenue is a sum of convolutions, of f's increments
/// with the laws of the waits. Both are flat but for a few steps, so the revenue's third difference is zero
/// at all but a few supplies for each price, and between those the revenue is a quadratic.
///
/// Exact sums would grow with every peak. The pass is therefore in fixed point, within 2⁻⁶⁰·OPT of the
/// truth, and only chooses the supplies at which the exact revenue is worked out.
WorstRatio swept_worst_ratio(const BidProfile& bids, const CriticalPoints& points,
                             const StepsOfWait& steps_of_wait,
                             const std::function<Rational(Count supply)>& exact_revenue, Count last_supply);

/// The revenues of that pass, for a chart. The supplies increase.
std::vector<double> swept_revenues(const BidProfile& bids, const CriticalPoints& points,
                                   const StepsOfWait& steps_of_wait, const std::vector<Count>& supplies);

}  // namespace peakwait
