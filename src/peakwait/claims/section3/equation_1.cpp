#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

Rational equation_1_bound(const Instance& s) {
  return s.below.moment() / s.b + s.at_peak + s.above.moment() / s.a;
}

/// Equation (1), the lower bound of Case 1. It inherits the slip of `opt-cases` at M = a_{i+1}, where
/// Case 2's bound takes its place.
/// @claim eq-1
Check equation_1(const Instance& s) {
  if (!s.between_peaks() || s.m > s.a) return {};
  const Rational u_b = s.u(s.b);
  const Rational u_a = s.u(s.a);
  Steps steps;
  steps.that("ALG", s.alg)
      .at_least("Pr[X<b_i]·E[X|X<b_i]·u_{b_i} + Pr[X=b_i]·b_i·u_{b_i} + Pr[X>b_i]·E[X|X>b_i]·u_{a_{i+1}}",
                s.below.moment() * u_b + s.at_peak * s.b * u_b + s.above.moment() * u_a);
  steps.that("u_{a_{i+1}}", u_a).at_least("OPT/a_{i+1}", s.opt / s.a);
  steps.that("ALG/OPT", s.alg_over_opt()).at_least("(1)", equation_1_bound(s));
  return {steps, s.opt == s.b * u_b ? steps : equation_2(s).printed};
}

}  // namespace peakwait::claims
