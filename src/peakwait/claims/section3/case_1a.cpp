#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

/// Case 1a, J_i < M ≤ a_{i+1}, with x = M′/D_i and y = D_i/a_{i+1}.
/// @claim case-1a
Check case_1a(const Instance& s) {
  return from_row(s, Case::c1a, [&](Steps& steps, Formulas formulas) {
    const Rational x = ratio(s.m_prime, s.d);
    const Rational y = ratio(s.d, s.a);
    steps.that("M′/a_{i+1}", ratio(s.m_prime, s.a)).equals("xy", x * y);
    steps.that("b_i/a_{i+1}", ratio(s.b, s.a)).equals("1 − y", 1 - y);
    steps.that("dα/dx = y(x − 1)", y * (x - 1)).at_most("0", 0);
    // Whole copies move 1/D_i of the probability onto the peak, which can only help.
    steps.that("(1)", equation_1_bound(s))
        .link(formulas == Formulas::printed ? Relation::equal : Relation::at_least, "1 − x + x(1 + xy/2 − y)",
              1 - x + x * (1 + x * y / 2 - y))
        .equals("1 + x²y/2 − xy", 1 + x * x * y / 2 - x * y)
        .at_least("1 − y/2", 1 - y / 2)
        .at_least("1/2", ratio(1, 2));
  });
}

}  // namespace peakwait::claims
