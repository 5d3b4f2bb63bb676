#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {

/// OPT is the last peak until f recovers, and f(M) from then on. The paper puts M = a_{i+1} in Case 1,
/// but f may overshoot the peak as it recovers, so that supply belongs to Case 2.
/// @claim opt-cases
Check opt_cases(const Instance& s) {
  if (!s.between_peaks()) return {};
  const auto argue = [&](bool case_1) {
    return case_1 ? Steps().that("OPT", s.opt).equals("b_i·u_{b_i}", s.b * s.u(s.b))
                  : Steps().that("OPT", s.opt).equals("M·u_M", s.m * s.u(s.m));
  };
  return {argue(s.m <= s.a), argue(s.m < s.a)};
}

}  // namespace peakwait::claims
