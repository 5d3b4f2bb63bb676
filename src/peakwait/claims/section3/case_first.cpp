#include "peakwait/claims/section3/claims.hpp"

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

}  // namespace peakwait::claims
