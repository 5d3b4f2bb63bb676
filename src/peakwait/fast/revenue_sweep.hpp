#pragma once

#include "peakwait/fast/revenue_curve.hpp"

namespace peakwait {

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
  /// The bids and points must outlive it. `law_of_wait(i)` is the law of T_i, for 0 < i < K.
  RevenueSweep(const BidProfile& bids, const CriticalPoints& points, std::function<Law(Count)> law_of_wait)
      : bids_(&bids), points_(&points), law_of_wait_(std::move(law_of_wait)) {}

  /// Exact, over the supplies up to `last_supply`.
  [[nodiscard]] WorstRatio worst_ratio(const std::function<Rational(Count supply)>& exact_revenue,
                                       Count last_supply = forever) const;
  /// For a chart. The supplies increase.
  [[nodiscard]] std::vector<double> approximate_revenues(const std::vector<Count>& supplies) const;

 private:
  const BidProfile* bids_;
  const CriticalPoints* points_;
  std::function<Law(Count)> law_of_wait_;
};

}  // namespace peakwait
