// The two floating-point filters, held to the bounds that spec/fast-forms.md derives.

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
