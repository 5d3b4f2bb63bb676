#include "peakwait/claims/section3/claims.hpp"

namespace peakwait::claims {

/// The ratio is at least 1 − ε for ε = max(D_{i−1}/b_i, D_i/a_{i+1}), reading the paper's "D_i − 1" as
/// D_{i−1}. Only the supply's own phase i is used, which is the strongest form.
/// @claim smoothness
Check smoothness(const Instance& s) {
  if (s.proof_case == Case::first) return {};
  const Rational epsilon = std::max(ratio(s.d_before, s.b), s.between_peaks() ? ratio(s.d, s.a) : 0);
  return {
      Steps()
          .that("ALG/OPT", s.alg_over_opt())
          .at_least("1 − ε", 1 - epsilon)
          .equals("the bound by which a search skips this phase", 1 - roughness(s.subject.points(), s.i))};
}

}  // namespace peakwait::claims
