#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {

/// M ≤ b_1, which the paper leaves out: every copy is sold, and that is best.
/// @claim case-first
Check case_first(const Instance& s) {
  if (s.proof_case != Case::first || s.opt == 0) return {};
  Steps steps;
  steps.that("Pr[X=M]", s.x.mass_at(s.m)).equals("1", 1);
  steps.that("ALG", s.alg).equals("M·u_M", s.m * s.u(s.m)).equals("OPT", s.opt);
  return {steps};
}

/// M > b_K, which the paper leaves out: X never passes the last peak, and is at most one wait short of it.
/// @claim case-last
Check case_last(const Instance& s) {
  if (s.proof_case != Case::last) return {};
  Steps steps;
  steps.that("OPT", s.opt).equals("b_K·u_{b_K}", s.b * s.u(s.b));
  steps.that("Pr[X>b_K]", s.above.mass()).equals("0", 0);
  steps.that("ALG", s.alg).at_least("E[X]·u_{b_K}", s.x.mean() * s.u(s.b));
  steps.that("E[X]", s.x.mean())
      .at_least("b_K − D_{K−1}/2", s.b - ratio(s.d_before, 2))
      .at_least("b_K/2", ratio(s.b, 2));
  return {steps};
}

}  // namespace peakwait::claims
