#include "peakwait/paper/cases.hpp"

#include <algorithm>

namespace peakwait::paper {
namespace {

/// The first line of a row's heading in Table 1.
bool is_in_order(Case row, Count m, Count a, Count j) {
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

/// Its second line.
bool gaps_are_in_order(Case row, Count m_prime, Count d_before, Count d) {
  switch (row) {
    case Case::c1a: return d_before <= m_prime && m_prime <= d;
    case Case::c1b: return m_prime <= d_before && d_before <= d;
    case Case::c2a: return d_before < d && d <= m_prime;
    case Case::c2c: return d_before == d && d <= m_prime;
    default: return m_prime <= d_before && d_before == d;  // 1c and 2b
  }
}

}  // namespace

bool row_fits(Case row, const CriticalPoints& points, Count m) {
  const Count i = points.phase(m);
  if (i == 0) return row == Case::first;
  if (i == points.peaks()) return row == Case::last;
  const Count a = points.a(i + 1);                // a_{i+1}
  const Count j = points.b(i) + points.d(i - 1);  // J_i
  const bool fits = is_in_order(row, m, a, j);
  ensures(!fits || gaps_are_in_order(row, m - points.b(i), points.d(i - 1), points.d(i)),
          "M′, D_{i−1} and D_i are in the row's order");
  return fits;
}

Case case_of(const CriticalPoints& points, Count m) {
  for (const Case row : table_rows) {
    if (!row_fits(row, points, m)) continue;
    ensures((row <= Case::c1c) == (m <= points.a(points.phase(m) + 1)), "Case 1 exactly if M ≤ a_{i+1}");
    return row;
  }
  if (row_fits(Case::first, points, m)) return Case::first;
  ensures(row_fits(Case::last, points, m), "the cases cover every supply");
  return Case::last;
}

Rational roughness(const CriticalPoints& points, Count i) {
  expects(0 <= i && i <= points.peaks(), "0 ≤ i ≤ K");
  if (i == 0) return 0;
  const Rational behind = ratio(points.d(i - 1), points.b(i));
  Rational epsilon = i == points.peaks() ? behind : std::max(behind, ratio(points.d(i), points.a(i + 1)));
  ensures(0 <= epsilon && epsilon < 1, "0 ≤ ε < 1");
  return epsilon;
}

}  // namespace peakwait::paper
