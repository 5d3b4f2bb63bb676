#include "peakwait/claims/section3/claims.hpp"

namespace peakwait::claims {
namespace {

Steps chain_2b(const Instance& s, Formulas formulas) {
  const Rational half = ratio(s.m, 2);
  Steps steps = table_row(s, Case::c2b, formulas);
  observe_below(steps, s, formulas);
  // With whole copies X can rest on the peak, which the paper's row rules out.
  if (formulas == Formulas::whole_copies) steps.that("b_i", s.b).at_least("M/2", half);
  if (s.above.mass() > 0) {
    steps.that("E[X|X>b_i]", s.above.mean())
        .equals("M − M′/2", s.m - ratio(s.m_prime, 2))
        .at_least("M/2", half);
  }
  steps.that("E[X]", s.x.mean()).at_least("M/2", half);
  return steps;
}

}  // namespace

/// Case 2b, a_{i+1} ≤ M ≤ J_i.
/// @claim case-2b
Check case_2b(const Instance& s) {
  return row_fits(Case::c2b, s.subject.points(), s.m) ? printed_and_repaired(s, chain_2b) : Check{};
}

}  // namespace peakwait::claims
