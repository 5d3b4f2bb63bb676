#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

/// D_{i−1} < b_i. Section 3.1 uses D_{i−1} ≤ b_i without proof, and whole copies need it strict.
/// Every earlier gap lies between b_1 ≥ 1 and a_i ≤ b_i.
/// @claim gap-below-peak
Check gap_below_peak(const Subject& subject) {
  const CriticalPoints& points = subject.points();
  Check check;
  for (Count i = 2; i <= points.peaks(); ++i) {
    check.printed.that("D_{i−1}", points.d(i - 1)).at_most("b_i − 1", points.b(i) - 1);
  }
  return check;
}

void observe_below(Steps& steps, const Instance& s, Formulas formulas) {
  if (s.below.mass() == 0) return;
  const bool whole = formulas == Formulas::whole_copies;
  steps.that("E[X|X<b_i]", s.below.mean())
      .equals(whole ? "M − (M′+1+D_{i−1})/2" : "M − (M′+D_{i−1})/2",
              s.m - ratio(s.m_prime + (whole ? 1 : 0) + s.d_before, 2))
      .at_least("M/2", ratio(s.m, 2));
}

/// The two observations that open Section 3.1. The first has "=" where Lemma 3.3 gives only "≥", and is
/// right even so: a wait is no longer than the gap at which it was drawn, so by M > b_i it has ended.
/// @claim observations-3.1
Check observations(const Instance& s) {
  return printed_and_repaired(s, [&](Steps& steps, Formulas formulas) {
    observe_below(steps, s, formulas);
    if (s.m_prime <= s.d && s.above.mass() > 0) {
      steps.that("E[X|X>b_i]", s.above.mean())
          .equals("M − M′/2", s.m - ratio(s.m_prime, 2))
          .equals("(M+b_i)/2", ratio(s.m + s.b, 2));
    }
  });
}

}  // namespace peakwait::claims
