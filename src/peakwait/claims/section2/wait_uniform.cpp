#include "peakwait/claims/section2/claims.hpp"

namespace peakwait::claims {

/// Each T_i is exactly uniform on 1…D_i, although it is not drawn afresh.
/// @claim wait-uniform
Check wait_uniform(const Subject& subject) {
  Check check;
  for (Count i = 1; i < subject.points().peaks(); ++i) {
    const Law walked = wait_law(subject.traces(), i, Model::whole);
    const Law uniform(Model::whole, {{1, subject.points().d(i), 1}});
    check.printed.keep_tightest(
        Steps().that("the distance of T_i from uniform on 1…D_i", distance(walked, uniform)).equals("0", 0));
  }
  return check;
}

}  // namespace peakwait::claims
