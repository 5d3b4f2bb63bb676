#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {

/// Equation (2): in Case 2 it is enough to bound E[X]. It holds from M = a_{i+1} on.
/// @claim eq-2
Check equation_2(const Instance& s) {
  if (!s.between_peaks() || s.m < s.a) return {};
  Steps steps;
  steps.that("ALG", s.alg).at_least("E[X]·u_M", s.x.mean() * s.u(s.m));
  steps.that("ALG/OPT", s.alg_over_opt()).at_least("E[X]/M", s.x.mean() / s.m);
  steps.that("E[X]", s.x.mean())
      .equals("Pr[X<b_i]·E[X|X<b_i] + Pr[X=b_i]·b_i + Pr[X>b_i]·E[X|X>b_i]",
              s.below.moment() + s.at_peak * s.b + s.above.moment());
  return {steps};
}

}  // namespace peakwait::claims
