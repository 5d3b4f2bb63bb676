#pragma once

#include "peakwait/beyond/wait_law.hpp"

namespace peakwait {

/// Waits on the scale of the recovery point. Its ratio is 2/3.
/// @claim two-thirds, conjecture
const WaitLaw& two_thirds_law();
std::unique_ptr<Policy> two_thirds_policy(const BidProfile& bids);

}  // namespace peakwait
