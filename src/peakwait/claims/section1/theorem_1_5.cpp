#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {

/// The algorithm earns half of OPT in expectation, whatever the supply.
/// @claim thm-1.5
Check theorem_1_5(const Instance& s) {
  if (s.opt == 0) return {};
  return {Steps().that("ALG/OPT", s.alg_over_opt()).at_least("1/2", ratio(1, 2))};
}

}  // namespace peakwait::claims
