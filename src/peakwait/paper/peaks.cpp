#include "peakwait/paper/peaks.hpp"

#include <algorithm>

#include "peakwait/paper/annotations.hpp"

namespace peakwait::paper {
namespace {

/// What makes a_i and b_i critical.
void ensure_critical(const Bids& bids, const CriticalPoints& points, Count i) {
  const Count a = points.a(i);
  const Count b = points.b(i);
  const Rational peak = bids.f(b);
  const Count valley_end = i < points.peaks() ? points.a(i + 1) - 1 : bids.n() + 1;
  ensures(for_all(a, b - 1, [&](Count l) { return bids.f(l) <= bids.f(l + 1); }),
          "f(l) ≤ f(l + 1) for a_i ≤ l < b_i");
  ensures(for_all(b + 1, valley_end, [&](Count l) { return bids.f(l) < peak; }),
          "f(l) < f(b_i) for b_i < l < a_{i+1}, and for all l > b_K");
  ensures(i == points.peaks() || peak <= bids.f(points.a(i + 1)), "f(b_i) ≤ f(a_{i+1})");
}

}  // namespace

CriticalPoints::CriticalPoints(const Bids& bids) {
  for (Count a = 1; a <= bids.n();) {
    invariant(bids.f(a) >= bids.f(b(peaks())), "f(a_i) ≥ f(b_{i−1})");
    Count b = a;
    while (bids.f(b + 1) >= bids.f(b)) ++b;  // f does not fall from a_i to b_i,
    add_rise(a, b);
    a = b + 1;
    while (a <= bids.n() && bids.f(a) < bids.f(b)) ++a;  // and stays below f(b_i) until a_{i+1}.
  }
  for (Count i = 1; i <= peaks(); ++i) ensure_critical(bids, *this, i);
}

void CriticalPoints::add_rise(Count a, Count b) {
  expects(rises_.empty() ? a == 1 : a > rises_.back().b + 1, "a_1 = 1, and a valley between b_{i−1} and a_i");
  expects(a <= b, "a_i ≤ b_i");
  const Count d = rises_.empty() ? 0 : std::max(rises_.back().d_before, a - rises_.back().b);
  rises_.push_back({a, b, d});
  ensures(d < a, "D_{i−1} < a_i");
}

Count CriticalPoints::phase(Count m) const {
  const Count i = std::ranges::lower_bound(rises_, m, {}, &Rise::b) - rises_.begin();  // The peaks below M.
  ensures((i == 0 || b(i) < m) && (i == peaks() || m <= b(i + 1)), "b_i < M ≤ b_{i+1}");
  return i;
}

}  // namespace peakwait::paper
