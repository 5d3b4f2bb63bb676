#include "peakwait/claims/section3/claims.hpp"

namespace peakwait::claims {
namespace {

Steps chain_2c(const Instance& s, Formulas formulas) {
  Steps steps = table_row(s, Case::c2c, formulas);
  bound_by_mean_wait(steps, s, formulas);
  return steps;
}

}  // namespace

/// Case 2c, a_{i+1} ≤ J_i < M: the same argument as Case 2a.
/// @claim case-2c
Check case_2c(const Instance& s) {
  return row_fits(Case::c2c, s.subject.points(), s.m) ? printed_and_repaired(s, chain_2c) : Check{};
}

}  // namespace peakwait::claims
