#include "allocation/worst_ratio.hpp"

#include "allocation/revenue_curve.hpp"

namespace peakwait {

void lower_to_minimum(WorstRatio& worst, const std::vector<Count>& cuts,
                      const std::function<Rational(Count supply)>& ratio_at) {
  const auto consider = [&](Count supply) {
    if (Rational here = ratio_at(supply); here < worst.ratio) worst = {std::move(here), supply};
  };
  const auto falls_after = [&](Count supply) { return ratio_at(supply + 1) < ratio_at(supply); };
  Count previous = cuts.front();
  for (const Count cut : cuts) {
    // Only a piece that starts by falling and ends by not falling has its minimum inside.
    if (cut - previous > 1 && falls_after(previous) && !falls_after(cut - 1)) {
      Count falling = previous;
      Count bottom = cut - 1;
      while (bottom - falling > 1) {
        const Count middle = falling + (bottom - falling) / 2;
        (falls_after(middle) ? falling : bottom) = middle;
      }
      consider(bottom);
    }
    consider(cut);
    previous = cut;
  }
}

// On a piece the ratio is a quadratic, or a quadratic over M. Either is convex or concave throughout.
WorstRatio worst_ratio(const BidProfile& bids, const CriticalPoints& points, Model model) {
  RevenueCurve revenue(bids, points, model);
  const auto ratio_at = [&](Count supply) { return revenue(supply) / opt_by_cases(bids, points, supply); };
  WorstRatio worst;
  for (Count i = 1; i <= points.peaks(); ++i) {
    if (1 - roughness(points, i) >= worst.ratio) continue;  // No run in this phase does worse.
    lower_to_minimum(worst, revenue.breakpoints(points.b(i) + 1, end_of_phase(points, i)), ratio_at);
  }
  return worst;
}

}  // namespace peakwait
