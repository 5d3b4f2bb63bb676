#pragma once

#include <functional>

#include "peakwait/fast/by_levels.hpp"

namespace peakwait {

/// Exact, at a cost that follows the number of price levels and not of units.
/// @claim thm-1.5
WorstRatio worst_ratio(const BidProfile& bids, const CriticalPoints& points, Model model);

/// The same if it stays at the first peak with probability `stays`, and otherwise runs.
WorstRatio worst_ratio_of_mixture(const BidProfile& bids, const CriticalPoints& points, Model model,
                                  const Rational& stays);

/// The same over the supplies up to `last_supply`.
WorstRatio worst_ratio_up_to(Count last_supply, const BidProfile& bids, const CriticalPoints& points,
                             Model model, const Rational& stays);

/// Lowers `worst` to the minimum of `ratio_at` over `cuts.front()`…`cuts.back()`, which lie after every
/// supply seen so far. Between neighbouring cuts the ratio must be convex or concave.
void lower_to_minimum(WorstRatio& worst, const std::vector<Count>& cuts,
                      const std::function<Rational(Count supply)>& ratio_at);

/// The last supply of phase `i` at which the ratio can still change.
inline Count end_of_phase(const CriticalPoints& points, Count i) {
  return i < points.peaks() ? points.b(i + 1) : points.horizon() + 1;
}

}  // namespace peakwait
