#pragma once

#include "peakwait/fast/revenue_curve.hpp"

namespace peakwait {

/// The law of a wait T, as Pr[T = t] − Pr[T = t − 1] at the few t where that is not zero.
using WaitSteps = std::map<Count, Rational>;

/// The expected revenue at every supply, in one pass, of a policy that waits at the peaks for whole copies.
///
/// Copy y of phase i is sold when M − y ≥ T_i. So the revenue is a sum of convolutions, of f's increments
/// with the laws of the waits. Both are flat but for a few steps, so the revenue's third difference is zero
/// at all but a few supplies for each price, and between those the revenue is a quadratic.
///
/// Exact sums would grow with every peak. The pass is therefore in fixed point, within 2⁻⁶⁰·OPT of the
/// truth, and only chooses the supplies at which the exact revenue is worked out.
class RevenueSweep {
 public:
  /// The bids and points must outlive it. `steps_of_wait(i)` are those of T_i, for 0 < i < K.
  RevenueSweep(const BidProfile& bids, const CriticalPoints& points,
               std::function<WaitSteps(Count)> steps_of_wait)
      : bids_(&bids), points_(&points), steps_of_wait_(std::move(steps_of_wait)) {}

  /// Exact, over the supplies up to `last_supply`.
  [[nodiscard]] WorstRatio worst_ratio(const std::function<Rational(Count supply)>& exact_revenue,
                                       Count last_supply = forever) const;
  /// For a chart. The supplies increase.
  [[nodiscard]] std::vector<double> approximate_revenues(const std::vector<Count>& supplies) const;

 private:
  const BidProfile* bids_;
  const CriticalPoints* points_;
  std::function<WaitSteps(Count)> steps_of_wait_;
};

}  // namespace peakwait
