#pragma once

#include "peakwait/optimal/optimum.hpp"

namespace peakwait::solver {

/// A policy and a distribution of supplies that seem best. The certificate's bounds are left at 0 and 1.
Optimum propose(const BidProfile& bids, const Effort& effort);

}  // namespace peakwait::solver
