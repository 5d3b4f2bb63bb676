#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {
namespace {

/// Pr[X < b_i], Pr[X = b_i] and Pr[X > b_i].
struct Row {
  Term below;
  Term at_peak;
  Term above;
};

Row printed_row(const Instance& s, Case row) {
  const Term zero{"0", 0};
  const Rational over_d = ratio(s.m_prime, s.d);
  if (row == Case::c1a) return {zero, {"1 − M′/D_i", 1 - over_d}, {"M′/D_i", over_d}};
  if (row == Case::c2a || row == Case::c2c) return {zero, zero, {"1", 1}};
  const Rational over_d_before = ratio(s.m_prime, s.d_before);
  const Term behind{"1 − M′/D_{i−1}", 1 - over_d_before};
  if (row == Case::c1b) return {behind, {"M′/D_{i−1} − M′/D_i", over_d_before - over_d}, {"M′/D_i", over_d}};
  return {behind, zero, {"M′/D_{i−1}", over_d_before}};  // 1c and 2b
}

/// A whole wait can equal M′, and then X rests on the peak. The first column stands.
Row repaired_row(const Instance& s, Case row) {
  const Term below = printed_row(s, row).below;
  const Term above{"min(1, (M′−1)/D_i)", std::min<Rational>(1, ratio(s.m_prime - 1, s.d))};
  return {below, {"the rest", 1 - below.value - above.value}, above};
}

/// The first line of each row's heading.
bool heading_holds(const Instance& s, Case row) {
  const Count j = s.b + s.d_before;
  switch (row) {
    case Case::c1a: return j < s.m && s.m <= s.a;
    case Case::c1b: return s.m <= j && j < s.a;
    case Case::c1c: return s.m <= s.a && s.a <= j;
    case Case::c2a: return j < s.a && s.a <= s.m;
    case Case::c2b: return s.a <= s.m && s.m <= j;
    default: return s.a <= j && j < s.m;
  }
}

/// The second line of each row's heading.
void add_order_of_gaps(Steps& steps, const Instance& s, Case row) {
  const std::string in = std::string("in row ") + name_of(row) + ", ";
  if (row == Case::c1a) {
    steps.that(in + "D_{i−1}", s.d_before).at_most("M′", s.m_prime).at_most("D_i", s.d);
  } else if (row == Case::c1b) {
    steps.that(in + "M′", s.m_prime).at_most("D_{i−1}", s.d_before).at_most("D_i", s.d);
  } else if (row == Case::c2a) {
    steps.that(in + "D_{i−1}", s.d_before).less_than("D_i", s.d).at_most("M′", s.m_prime);
  } else if (row == Case::c2c) {
    steps.that(in + "D_{i−1}", s.d_before).equals("D_i", s.d).at_most("M′", s.m_prime);
  } else {  // 1c and 2b
    steps.that(in + "M′", s.m_prime).at_most("D_{i−1}", s.d_before).equals("D_i", s.d);
  }
}

void add_cells(Steps& steps, const Instance& s, Case row, Formulas formulas) {
  const Row cells = formulas == Formulas::printed ? printed_row(s, row) : repaired_row(s, row);
  const std::string in = std::string("in row ") + name_of(row) + ", ";
  steps.that(in + "Pr[X<b_i]", s.below.mass()).equals(cells.below.text, cells.below.value);
  steps.that(in + "Pr[X=b_i]", s.at_peak).equals(cells.at_peak.text, cells.at_peak.value);
  steps.that(in + "Pr[X>b_i]", s.above.mass()).equals(cells.above.text, cells.above.value);
}

}  // namespace

Check printed_and_repaired(const Instance& s, const Reasoning& argue) {
  Check check;
  if (!s.between_peaks()) return check;
  argue(check.printed, Formulas::printed);
  if (s.model == Model::whole) argue(check.repaired, Formulas::whole_copies);
  return check;
}

Check from_row(const Instance& s, Case row, const Reasoning& argue) {
  if (!row_fits(row, s.subject.points(), s.m)) return {};
  return printed_and_repaired(s, [&](Steps& steps, Formulas formulas) {
    add_cells(steps, s, row, formulas);
    argue(steps, formulas);
  });
}

/// Table 1, cell by cell.
/// @claim table-1
Check table_1(const Instance& s) {
  return printed_and_repaired(s, [&](Steps& steps, Formulas formulas) {
    steps.that("Pr[X<b_i]", s.below.mass())
        .equals("Pr[T_{i−1}>M′]", s.subject.wait_law(s.i - 1, s.model).above(s.m_prime).mass());
    steps.that("Pr[X>b_i]", s.above.mass())
        .equals("Pr[T_i<M′]", s.subject.wait_law(s.i, s.model).below(s.m_prime).mass());
    for (const Case row : table_rows) {
      const bool fits = row_fits(row, s.subject.points(), s.m);
      steps.that("a row is used", fits ? 1 : 0).equals("its heading holds", heading_holds(s, row) ? 1 : 0);
      if (!fits) continue;
      add_order_of_gaps(steps, s, row);
      add_cells(steps, s, row, formulas);
    }
  });
}

}  // namespace peakwait::claims
