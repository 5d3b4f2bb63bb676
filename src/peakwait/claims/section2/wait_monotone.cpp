#include "peakwait/claims/section2/claims.hpp"

namespace peakwait::claims {

/// In every run, T only increases.
/// @claim wait-monotone
Check wait_monotone(const Subject& subject) {
  Check check;
  if (subject.points().peaks() < 2) return check;
  for (const Trace& trace : subject.traces()) {
    for (Count i = 1; i <= std::ssize(trace.waits); ++i) {
      const auto wait = [&](Count phase) { return trace.wait(phase, Model::whole).second; };
      check.printed.keep_tightest(Steps().that("T_{i−1}", wait(i - 1)).at_most("T_i", wait(i)));
    }
  }
  return check;
}

}  // namespace peakwait::claims
