#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

Check by_the_mean_wait(const Instance& s, Case row) {
  return from_row(s, row, [&](Steps& steps, Formulas formulas) {
    const bool whole = formulas == Formulas::whole_copies;
    const Count twice_mean_wait = whole ? s.d + 1 : s.d;
    steps.that("M", s.m).at_least(whole ? "D_i + 1" : "D_i", twice_mean_wait);
    steps.that("E[X]", s.x.mean())
        .equals(whole ? "M − (D_i+1)/2" : "M − D_i/2", s.m - ratio(twice_mean_wait, 2))
        .at_least("M/2", ratio(s.m, 2));
  });
}

/// Case 2a, J_i < a_{i+1} ≤ M.
/// @claim case-2a
Check case_2a(const Instance& s) { return by_the_mean_wait(s, Case::c2a); }

}  // namespace peakwait::claims
