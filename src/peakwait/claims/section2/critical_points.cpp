#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {
namespace {

/// Where to look at f in `first`…`last`. It rises within a tier, so the ends of the tiers decide.
std::vector<Count> tier_ends_within(const BidProfile& bids, Count first, Count last) {
  std::vector<Count> ends;
  if (first > last) return ends;
  for (auto tier = bids.tier_of(first); tier != bids.tiers().end() && tier->end < last; ++tier) {
    ends.push_back(tier->end);
  }
  ends.push_back(last);
  return ends;
}

void rise_and_valley(Steps& steps, const BidProfile& bids, const CriticalPoints& points, Count i,
                     Relation a_to_b) {
  const auto f = [&](Count l) { return bids.revenue(l); };
  const Count b = points.b(i);
  const bool last = i == points.peaks();
  if (i == 1) steps.that("a_1", points.a(1)).equals("1", 1);
  steps.that("a_i", points.a(i)).link(a_to_b, "b_i", b);
  for (const Count l : tier_ends_within(bids, points.a(i), b - 1)) {
    steps.that("f(l) for a_i ≤ l < b_i", f(l)).at_most("f(l+1)", f(l + 1));
  }
  for (const Count l : tier_ends_within(bids, b + 1, last ? bids.units() : points.a(i + 1) - 1)) {
    steps.that("f(l) for b_i < l < a_{i+1}", f(l)).less_than("f(b_i)", f(b));
  }
  steps.that("f(b_i + 1)", f(b + 1)).less_than("f(b_i)", f(b));
  if (!last) {
    steps.that("b_i", b).less_than("a_{i+1}", points.a(i + 1));
    steps.that("f(b_i)", f(b)).at_most("f(a_{i+1})", f(points.a(i + 1)));
    steps.that("D_i", points.d(i))
        .equals("max(D_{i−1}, a_{i+1} − b_i)", std::max(points.d(i - 1), points.a(i + 1) - b));
  }
}

}  // namespace

/// The definition of the critical points. The paper has a_i < b_i, but a run may be a single point.
/// @claim critical-points
Check critical_points(const Subject& subject) {
  Check check;
  for (Count i = 1; i <= subject.points().peaks(); ++i) {
    rise_and_valley(check.printed, subject.bids(), subject.points(), i, Relation::less);
    rise_and_valley(check.repaired, subject.bids(), subject.points(), i, Relation::at_most);
  }
  return check;
}

}  // namespace peakwait::claims
