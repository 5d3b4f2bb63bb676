#pragma once

#include "peakwait/claims/claim.hpp"

// Section 2: the algorithm.

namespace peakwait::claims {

Check critical_points(const Subject& subject);
Check wait_uniform(const Subject& subject);
Check wait_monotone(const Subject& subject);
Check discards_bounded(const Subject& subject);
Check pseudocode(const Instance& s);

}  // namespace peakwait::claims
