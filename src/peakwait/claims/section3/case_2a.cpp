#include "peakwait/claims/section3/claims.hpp"

namespace peakwait::claims {
namespace {

Steps chain_2a(const Instance& s, Formulas formulas) {
  Steps steps = table_row(s, Case::c2a, formulas);
  bound_by_mean_wait(steps, s, formulas);
  return steps;
}

}  // namespace

void bound_by_mean_wait(Steps& steps, const Instance& s, Formulas formulas) {
  const bool whole = formulas == Formulas::whole_copies;
  const Count twice_mean_wait = whole ? s.d + 1 : s.d;
  steps.that("M", s.m).at_least(whole ? "D_i + 1" : "D_i", twice_mean_wait);
  steps.that("E[X]", s.x.mean())
      .equals(whole ? "M − (D_i+1)/2" : "M − D_i/2", s.m - ratio(twice_mean_wait, 2))
      .at_least("M/2", ratio(s.m, 2));
}

/// Case 2a, J_i < a_{i+1} ≤ M.
/// @claim case-2a
Check case_2a(const Instance& s) {
  return row_fits(Case::c2a, s.subject.points(), s.m) ? printed_and_repaired(s, chain_2a) : Check{};
}

}  // namespace peakwait::claims
