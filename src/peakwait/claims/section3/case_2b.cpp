#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

/// Case 2b, a_{i+1} ≤ M ≤ J_i.
/// @claim case-2b
Check case_2b(const Instance& s) {
  return from_row(s, Case::c2b, [&](Steps& steps, Formulas formulas) {
    const Rational half = ratio(s.m, 2);
    observe_below(steps, s, formulas);
    // With whole copies X can rest on the peak, which the paper's row rules out.
    if (formulas == Formulas::whole_copies) steps.that("b_i", s.b).at_least("M/2", half);
    if (s.above.mass() > 0) {
      steps.that("E[X|X>b_i]", s.above.mean())
          .equals("M − M′/2", s.m - ratio(s.m_prime, 2))
          .at_least("M/2", half);
    }
    steps.that("E[X]", s.x.mean()).at_least("M/2", half);
  });
}

}  // namespace peakwait::claims
