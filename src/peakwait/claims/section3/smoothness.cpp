#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {

/// The ratio is at least 1 − ε for ε = max((D_i − 1)/b_i, D_i/a_{i+1}). The authors may have meant D_{i−1}
/// for "D_i − 1", and it holds that way too. Only the supply's own phase i is used, which is the strongest
/// form.
/// @claim smoothness
Check smoothness(const Instance& s) {
  const CriticalPoints& points = s.subject.points();
  if (s.proof_case == Case::first || points.peaks() < 2) return {};
  const Count i = std::min(s.i, points.peaks() - 1);
  const Rational printed = std::max(ratio(points.d(i) - 1, points.b(i)), ratio(points.d(i), points.a(i + 1)));
  const Rational meant = std::max(ratio(s.d_before, s.b), s.between_peaks() ? ratio(s.d, s.a) : 0);
  Steps steps;
  steps.that("ALG/OPT", s.alg_over_opt()).at_least("1 − ε", 1 - printed);
  steps.that("ALG/OPT", s.alg_over_opt())
      .at_least("1 − ε, with D_{i−1} for D_i − 1", 1 - meant)
      .equals("the bound by which a search skips this phase", 1 - roughness(points, s.i));
  return {steps};
}

}  // namespace peakwait::claims
