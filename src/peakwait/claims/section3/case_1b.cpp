#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

/// Case 1b, M ≤ J_i < a_{i+1}, with x = M′/D_{i−1}.
/// @claim case-1b
Check case_1b(const Instance& s) {
  return from_row(s, Case::c1b, [&](Steps& steps, Formulas formulas) {
    const Rational x = ratio(s.m_prime, s.d_before);
    const Rational kept = ratio(s.d_before, s.d);
    observe_below(steps, s, formulas);
    steps.that("M/2", ratio(s.m, 2)).at_least("b_i/2", ratio(s.b, 2));
    if (s.above.mass() > 0) {
      steps.that("E[X|X>b_i]", s.above.mean()).equals("(M+b_i)/2", ratio(s.m + s.b, 2)).at_least("b_i", s.b);
    }
    steps.that("a_{i+1}", s.a).equals("b_i + D_i", s.b + s.d).at_least("2·D_{i−1}", 2 * s.d_before);
    steps.that("(D_{i−1}/D_i)(1 − b_i/a_{i+1})", kept * (1 - ratio(s.b, s.a))).at_most("1/2", ratio(1, 2));
    steps.that("(1)", equation_1_bound(s))
        .at_least("(1 − x)/2 + x(1 − D_{i−1}/D_i + (D_{i−1}/D_i)(b_i/a_{i+1}))",
                  (1 - x) / 2 + x * (1 - kept + kept * ratio(s.b, s.a)))
        .at_least("1/2", ratio(1, 2));
  });
}

}  // namespace peakwait::claims
