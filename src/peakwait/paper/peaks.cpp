#include "peakwait/paper/peaks.hpp"

#include <algorithm>

namespace peakwait::paper {

CriticalPoints::CriticalPoints(const Bids& bids) {
  for (Count a = 1; a <= bids.n();) {
    Count b = a;
    while (bids.f(b + 1) >= bids.f(b)) ++b;  // f does not fall from a_i to b_i,
    add_rise(a, b);
    a = b + 1;
    while (a <= bids.n() && bids.f(a) < bids.f(b)) ++a;  // and stays below f(b_i) until a_{i+1}.
  }
}

void CriticalPoints::add_rise(Count a, Count b) {
  const Count d = rises_.empty() ? 0 : std::max(rises_.back().d_before, a - rises_.back().b);
  rises_.push_back({a, b, d});
}

Count CriticalPoints::phase(Count m) const {
  return std::ranges::lower_bound(rises_, m, {}, &Rise::b) - rises_.begin();  // The peaks below M.
}

}  // namespace peakwait::paper
