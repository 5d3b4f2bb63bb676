#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {
namespace {

/// Within a unit interval no event changes and X moves against T, so its midpoint stands for it.
Rational midpoint(std::pair<Count, Count> range) { return ratio(range.first + range.second, 2); }

}  // namespace

/// The remark before Lemma 3.2: in each run, the waits say how many copies are sold.
/// @claim sold-in-each-run
Check sold_in_each_run(const Instance& s) {
  if (!s.between_peaks()) return {};
  Steps steps;
  for (const Trace& run : s.subject.traces(s.m)) {
    const Rational x = midpoint(run.allocated(s.m, s.model));
    if (x < s.b)
      steps.that("X, when X < b_i,", x).at_least("M − T_{i−1}", s.m - midpoint(run.wait(s.i - 1, s.model)));
    if (x > s.b) steps.that("X, when X > b_i,", x).equals("M − T_i", s.m - midpoint(run.wait(s.i, s.model)));
  }
  return {steps};
}

/// Lemma 3.2: where X ends is decided by T_{i−1} and T_i. Each equivalence is checked run by run, as
/// the probability that its two sides differ.
/// @claim lemma-3.2
Check lemma_3_2(const Instance& s) {
  if (!s.between_peaks()) return {};
  Rational first;
  Rational second;
  Rational third;
  for (const Trace& run : s.subject.traces(s.m)) {
    const Rational x = midpoint(run.allocated(s.m, s.model));
    const Rational t_before = midpoint(run.wait(s.i - 1, s.model));
    const Rational t = midpoint(run.wait(s.i, s.model));
    if ((x < s.b) != (t_before > s.m_prime)) first += run.probability;
    if ((x == s.b) != (t_before <= s.m_prime && t >= s.m_prime)) second += run.probability;
    if ((x > s.b) != (t_before < s.m_prime && t < s.m_prime) || (x > s.b) != (t < s.m_prime))
      third += run.probability;
  }
  Steps steps;
  steps.that("Pr[X < b_i ⇎ T_{i−1} > M′]", first).equals("0", 0);
  steps.that("Pr[X = b_i ⇎ T_{i−1} ≤ M′ ≤ T_i]", second).equals("0", 0);
  steps.that("Pr[X > b_i ⇎ T_i < M′]", third).equals("0", 0);
  return {steps};
}

}  // namespace peakwait::claims
