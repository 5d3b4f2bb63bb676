#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

Rational lemma_l_price(const BidProfile& bids, const CriticalPoints& points, Count m, Count x) {
  const Count i = points.phase(m);
  if (i == points.peaks()) return bids.price(points.b(i));
  if (i == 0 || m >= points.a(i + 1)) return bids.price(m);
  return bids.price(x <= points.b(i) ? points.b(i) : points.a(i + 1));
}

/// Lemma L, which is not in the paper. Every run has a price q ≤ u_X at which demand is worth OPT, and
/// charging only q still earns half of OPT in expectation.
/// @claim lemma-l
Check lemma_l(const Instance& s) {
  if (s.opt == 0) return {};
  const BidProfile& bids = s.subject.bids();
  Steps steps;
  Rational mean;
  // q is the same throughout each side of the peak, where the largest X has the lowest price.
  for (const Law& side : {s.x.below(s.b + 1), s.above}) {
    if (side.mass() == 0) continue;
    const Count x = std::ranges::max(side.stretches(), {}, &Stretch::to).to;
    const Rational q = lemma_l_price(bids, s.subject.points(), s.m, x);
    steps.that("q", q)
        .at_most("u_X", x > 0 ? s.u(x) : q)
        .that("q·n(H,q)", q * bids.count_at_least(q))
        .at_least("OPT", s.opt);
    mean += q * side.moment();
  }
  if (s.between_peaks() && s.m < s.a && s.a > s.m + s.b) {  // The one case that needs more than Section 3.
    const Rational reaches = 1 - s.below.mass();
    steps.that("Pr[X≥b]", reaches).at_least("m′/m", ratio(s.m_prime, s.m));
    steps.that("Pr[X>b]", s.above.mass()).at_most("m′/(a − b)", ratio(s.m_prime, s.a - s.b));
    steps.that("Pr[X≥b]", reaches)
        .at_least("Pr[X>b]·(2a − m − b)/a", s.above.mass() * ratio(2 * s.a - s.m - s.b, s.a));
  }
  steps.that("E[X·q]", mean).at_least("OPT/2", s.opt / 2);
  return {steps};
}

}  // namespace peakwait::claims
