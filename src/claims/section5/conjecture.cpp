#include "claims/section5/claims.hpp"
#include "optimal/known_bounds.hpp"
#include "optimal/optimum.hpp"

namespace peakwait::claims {

/// Some online algorithm has the ratio 2/3 on all bids. One profile could refute it, and none can prove it.
/// @claim conjecture
Check conjecture(const Subject& subject) {
  const CriticalPoints& points = subject.points();
  if (points.peaks() < 2) return {};
  if (points.b(points.peaks()) > 200) throw TooLarge("the optimal command certifies larger bids");
  const Certificate best = best_online_ratio(subject.bids()).certificate;
  const Rational bound = Enclosure{best.lower, best.upper}.facing(conjectured_ratio());
  return {Steps().that("the best online ratio", bound).at_least("2/3", conjectured_ratio())};
}

}  // namespace peakwait::claims
