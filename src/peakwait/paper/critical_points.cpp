#include "peakwait/paper/critical_points.hpp"

#include <algorithm>
#include <array>

namespace peakwait {

CriticalPoints CriticalPoints::by_scan(const BidProfile& bids) {
  const auto f = [&](Count l) { return bids.revenue(l); };
  CriticalPoints points{BidProfile()};
  Count widest_gap = 0;
  for (Count a = 1; a <= bids.units();) {
    Count b = a;
    while (f(b + 1) >= f(b)) ++b;  // f is non-decreasing from a_i to b_i,
    points.rises_.push_back({a, b, widest_gap});
    a = b + 1;
    while (a <= bids.units() && f(a) < f(b)) ++a;  // and stays below f(b_i) until a_{i+1}.
    widest_gap = std::max(widest_gap, a - b);      // D_i
  }
  return points;
}

CriticalPoints::CriticalPoints(const BidProfile& bids) {
  Rational height;  // f at the latest peak
  for (const auto& tier : bids.tiers()) {
    // f rises within a tier, so a tier that ends below the peak lies wholly in the valley.
    Rational top = tier.end * tier.price;
    if (top < height) continue;
    const Count recovery = std::max(tier.before + 1, (height / tier.price).ceil().to_count());
    if (rises_.empty()) {
      rises_.push_back({1, tier.end, 0});
    } else if (const Rise last = rises_.back(); recovery == last.b + 1) {
      rises_.back().b = tier.end;  // f never fell, so the run goes on.
    } else {
      rises_.push_back({recovery, tier.end, std::max(last.widest_gap_before, recovery - last.b)});
    }
    height = std::move(top);
  }
}

std::vector<Count> CriticalPoints::every_b() const {
  std::vector<Count> all(rises_.size());
  std::ranges::transform(rises_, all.begin(), &Rise::b);
  return all;
}

Count CriticalPoints::phase(Count supply) const {
  return std::ranges::lower_bound(rises_, supply, {}, &Rise::b) - rises_.begin();
}

const char* name_of(Case which) {
  constexpr std::array names = {"first", "1a", "1b", "1c", "2a", "2b", "2c", "last"};
  return names.at(static_cast<std::size_t>(which));
}

bool row_fits(Case row, const CriticalPoints& points, Count supply) {
  const Count i = points.phase(supply);
  if (i == 0) return row == Case::first;
  if (i == points.peaks()) return row == Case::last;
  const Count m = supply;
  const Count a = points.a(i + 1);
  const Count j = points.b(i) + points.d(i - 1);
  switch (row) {
    case Case::c1a: return j < m && m <= a;
    case Case::c1b: return m <= j && j < a;
    case Case::c1c: return m <= a && a <= j;
    case Case::c2a: return j < a && a <= m;
    case Case::c2b: return a <= m && m <= j;
    case Case::c2c: return a <= j && j < m;
    default: return false;
  }
}

Case case_of(const CriticalPoints& points, Count supply) {
  for (const Case row : table_rows) {
    if (row_fits(row, points, supply)) return row;
  }
  if (row_fits(Case::first, points, supply)) return Case::first;
  ensures(row_fits(Case::last, points, supply), "the cases cover every supply");
  return Case::last;
}

Rational roughness(const CriticalPoints& points, Count i) {
  if (i == 0) return 0;
  const Rational behind = ratio(points.d(i - 1), points.b(i));
  return i == points.peaks() ? behind : std::max(behind, ratio(points.d(i), points.a(i + 1)));
}

}  // namespace peakwait
