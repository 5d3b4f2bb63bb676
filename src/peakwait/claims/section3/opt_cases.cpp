#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {

/// OPT is the last peak until f recovers, and f(M) from then on. Case 1 prints M ≤ a_{i+1} for M < a_{i+1}:
/// f may overshoot the peak as it recovers. Table 1 has that supply under Case 2 as well.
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
