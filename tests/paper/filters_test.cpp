// The two floating-point filters of the worst ratio, held to their bounds. A filter is sound if its error is
// within its margin. There are two, because the paper's waits allow a far quicker one.
//
// The paper's waits: `RevenueCurve::estimate`
//
// A phase is skipped if the claim `smoothness` puts it above a ratio already seen. In the others ALG is
// a few values of f, plus for each of two stages a difference of two areas under f, divided by the
// stage's gap D. Let ε be the precision of a `long double`.
//
// - A price becomes a double, and is divided by the highest. The error is under 2⁻⁵⁰ of the price. ALG
//   is a mean of f with positive weights, so under 2⁻⁵⁰·OPT, and as much again in OPT. Allowed:
//   2⁻⁴⁸·OPT, with the few other roundings.
// - An area is a sum of positive terms, each rounded three times, by Kahan's method. The error is under
//   4ε of the area, whatever the number of terms. Both areas use the same rounded prices, so their
//   difference is off by under 9ε of the larger. Allowed: 32ε·area/D.
// - The share is stored, and mixed, in doubles. The error is a few times 2⁻⁵³. Allowed: 2⁻⁴⁸.
//
// One more copy raises OPT by at most OPT/M, and takes one value of f, at most OPT, out of each window
// of D values. So the ratio falls by at most 1/M + Σ 1/D a copy, which rules out a range of supplies
// from its first. Within a piece, a concave ratio is lowest at an end, and a convex one stays above the
// lines through its middle and its ends.
//
// Any waits: `swept_worst_ratio`
//
// This passes over the supplies once, adding up ALG's third differences in fixed point with 256 bits.
// The sums are of integers, so only the inputs are rounded.
//
// - Each price is off by under 2⁻²⁵⁶ of the highest. Counts are below 2⁶³, and OPT is at least the
//   highest price. So f moves by under 2⁻¹⁹³·OPT.
// - Each step of a wait's probabilities is off by under 2⁻²⁵⁶. With under 2²⁰ steps, Pr[T ≤ t] moves by
//   under 2⁻¹¹⁰. The increments of f add up to under 2⁷·OPT in size, since one that is positive is at
//   most OPT/l. So ALG moves by under 2⁻¹⁰³·OPT.
// - A piece's quadratic is evaluated in doubles. Its values lie between 0 and OPT, so each of its terms
//   is at most 8·OPT by Markov's inequality for polynomials. The ratio is off by under 2⁻⁴⁶.
//
// A piece is ruled out only if it is above the lowest ratio seen by 2⁻⁴², which is more than twice the
// sum of these.

#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/fast/revenue_curve.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

/// A double between 0 and 2, to within 2⁻⁶¹.
Rational exactly(double x) { return ratio(static_cast<Count>(std::ldexp(x, 61)), Count{1} << 61U); }

/// Peaks and valleys from a few copies wide to a million million, at prices with long denominators.
BidProfile book_of_any_size() {
  const auto size = [] { return *between(0, power(10, *between(0, 12)).to_count()); };
  std::vector<Valley> valleys(static_cast<std::size_t>(*between(1, 30)));
  for (Valley& valley : valleys) valley = {2 + size(), size(), *rc::gen::element(false, true)};
  return bids_with_valleys(1 + size(), valleys);
}

Count supply_near_a_peak(const CriticalPoints& points) {
  const Count i = *between(1, points.peaks() - 1);
  return points.b(i) + *between(1, *rc::gen::element<Count>(3, points.d(i), points.b(i + 1) - points.b(i)));
}

RC_GTEST_PROP(Filters, TheEstimateOfTheCurveKeepsItsErrorBound, ()) {
  const BidProfile book = book_of_any_size();
  const CriticalPoints points(book);
  RevenueCurve curve(book, points, *rc::gen::element(Model::whole, Model::fractional));
  const auto share = [&](Count m) { return curve(m) / opt(book, m); };
  const Count supply = supply_near_a_peak(points);
  const RevenueCurve::Estimate estimate = curve.estimate(supply);
  RC_PRE(estimate.error < 1 && estimate.steepest_fall < 2);
  RC_ASSERT(abs(exactly(estimate.share) - share(supply)) <= exactly(estimate.error));
  if (points.phase(supply + 1) == points.phase(supply))
    RC_ASSERT(share(supply) - share(supply + 1) <= exactly(estimate.steepest_fall) + power(2, -61));
}

RC_GTEST_PROP(Filters, TheSweepStaysWithinHalfItsMargin, ()) {
  const BidProfile book = book_of_any_size();
  const auto policy = two_thirds_policy(book);
  const Count supply = supply_near_a_peak(policy->points());
  const Rational best = opt(book, supply);
  const double swept = policy->plotted_revenues({supply}, Model::whole)[0] / best.to_double();
  RC_ASSERT(abs(exactly(swept) - policy->expected_revenues({supply}, Model::whole)[0] / best) <=
            power(2, -43));
}

}  // namespace
}  // namespace peakwait
