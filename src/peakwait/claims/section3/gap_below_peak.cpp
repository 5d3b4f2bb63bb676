#include "peakwait/claims/section3/claims.hpp"

namespace peakwait::claims {

/// D_{i−1} < b_i. Section 3.1 uses D_{i−1} ≤ b_i without proof, and whole copies need it strict.
/// Every earlier gap lies between b_1 ≥ 1 and a_i ≤ b_i.
/// @claim gap-below-peak
Check gap_below_peak(const Subject& subject) {
  const CriticalPoints& points = subject.points();
  Check check;
  for (Count i = 2; i <= points.peaks(); ++i) {
    check.printed.keep_tightest(Steps().that("D_{i−1}", points.d(i - 1)).at_most("b_i − 1", points.b(i) - 1));
  }
  return check;
}

}  // namespace peakwait::claims
