#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

/// Case 1c, M ≤ a_{i+1} ≤ J_i.
/// @claim case-1c
Check case_1c(const Instance& s) {
  return from_row(s, Case::c1c, [&](Steps& steps, Formulas formulas) {
    observe_below(steps, s, formulas);
    steps.that("M/2", ratio(s.m, 2)).at_least("b_i/2", ratio(s.b, 2));
    steps.that("a_{i+1}", s.a).at_most("J_i", s.b + s.d_before).at_most("b_i + M", s.b + s.m);
    if (s.above.mass() > 0) {
      steps.that("E[X|X>b_i]", s.above.mean())
          .equals("(M+b_i)/2", ratio(s.m + s.b, 2))
          .at_least("a_{i+1}/2", ratio(s.a, 2));
    }
    steps.that("(1)", equation_1_bound(s)).at_least("1/2", ratio(1, 2));
  });
}

}  // namespace peakwait::claims
