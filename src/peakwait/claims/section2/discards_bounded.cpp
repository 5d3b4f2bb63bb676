#include <algorithm>

#include "peakwait/claims/section2/claims.hpp"

namespace peakwait::claims {

/// After every copy of every run, Y ≤ T.
/// @claim discards-bounded
Check discards_bounded(const Subject& subject) {
  Check check;
  if (subject.points().peaks() < 2) return check;
  for (const Trace& trace : subject.traces()) {
    const Counters closest =
        std::ranges::min(trace.after, {}, [](const Counters& c) { return c.wait - c.discarded; });
    check.printed.keep_tightest(Steps().that("Y", closest.discarded).at_most("T", closest.wait));
  }
  return check;
}

}  // namespace peakwait::claims
