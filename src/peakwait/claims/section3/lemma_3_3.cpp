#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

/// Lemma 3.3: the mean of X on each side of the peak, where that side can happen.
/// @claim lemma-3.3
Check lemma_3_3(const Instance& s) {
  return printed_and_repaired(s, [&](Steps& steps, Formulas formulas) {
    const bool whole = formulas == Formulas::whole_copies;
    const Count one = whole ? 1 : 0;
    const Law long_wait = s.subject.wait_law(s.i - 1, s.model).above(s.m_prime);
    const Law short_wait = s.subject.wait_law(s.i, s.model).below(s.m_prime);
    if (s.below.mass() > 0 && long_wait.mass() > 0) {
      steps.that("E[X|X<b_i]", s.below.mean())
          .at_least("M − E[T_{i−1}|T_{i−1}>M′]", s.m - long_wait.mean())
          .equals(whole ? "M − (M′+1+D_{i−1})/2" : "M − (M′+D_{i−1})/2",
                  s.m - ratio(s.m_prime + one + s.d_before, 2));
    }
    if (s.above.mass() > 0 && short_wait.mass() > 0) {
      steps.that("E[X|X>b_i]", s.above.mean())
          .equals("M − E[T_i|T_i<M′]", s.m - short_wait.mean())
          .equals(whole ? "M − min(M′, D_i+1)/2" : "M − min(M′, D_i)/2",
                  s.m - ratio(std::min(s.m_prime, s.d + one), 2));
    }
  });
}

}  // namespace peakwait::claims
