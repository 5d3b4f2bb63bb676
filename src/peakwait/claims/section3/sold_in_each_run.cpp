#include "peakwait/claims/section3/claims.hpp"

namespace peakwait::claims {

/// The remark before Lemma 3.2: in each run, the waits say how many copies are sold.
/// @claim sold-in-each-run
Check sold_in_each_run(const Instance& s) {
  if (!s.between_peaks()) return {};
  // X and T move against each other within a unit interval, so their midpoints stand for it.
  const auto midpoint = [](std::pair<Count, Count> range) { return ratio(range.first + range.second, 2); };
  Steps steps;
  for (const Trace& run : s.subject.traces(s.m)) {
    const Rational x = midpoint(run.allocated(s.m, s.model));
    if (x < s.b)
      steps.keep_tightest(Steps()
                              .that("X, when X < b_i,", x)
                              .at_least("M − T_{i−1}", s.m - midpoint(run.wait(s.i - 1, s.model))));
    if (x > s.b)
      steps.keep_tightest(
          Steps().that("X, when X > b_i,", x).equals("M − T_i", s.m - midpoint(run.wait(s.i, s.model))));
  }
  return {steps};
}

}  // namespace peakwait::claims
