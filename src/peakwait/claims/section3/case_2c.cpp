#include "peakwait/claims/section3/formulas.hpp"

namespace peakwait::claims {

/// Case 2c, a_{i+1} ≤ J_i < M: the same argument as Case 2a.
/// @claim case-2c
Check case_2c(const Instance& s) { return by_the_mean_wait(s, Case::c2c); }

}  // namespace peakwait::claims
