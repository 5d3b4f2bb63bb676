#include "peakwait/paper/cases.hpp"

#include <algorithm>

namespace peakwait::paper {

bool row_fits(Case row, const CriticalPoints& points, Count m) {
  const Count i = points.phase(m);
  if (i == 0) return row == Case::first;
  if (i == points.peaks()) return row == Case::last;
  const Count a = points.a(i + 1);                // a_{i+1}
  const Count j = points.b(i) + points.d(i - 1);  // J_i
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

Case case_of(const CriticalPoints& points, Count m) {
  for (const Case row : table_rows) {
    if (row_fits(row, points, m)) return row;
  }
  if (row_fits(Case::first, points, m)) return Case::first;
  ensures(row_fits(Case::last, points, m), "the cases cover every supply");
  return Case::last;
}

Rational roughness(const CriticalPoints& points, Count i) {
  if (i == 0) return 0;
  const Rational behind = ratio(points.d(i - 1), points.b(i));
  return i == points.peaks() ? behind : std::max(behind, ratio(points.d(i), points.a(i + 1)));
}

}  // namespace peakwait::paper
