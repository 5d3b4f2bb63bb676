#pragma once

#include "peakwait/optimal/optimum.hpp"

// This folder works in floating point, and nothing in it is trusted. It only proposes.

namespace peakwait::solver {

struct Proposal {
  Plan plan;
  Distribution<Count> supplies;
  bool coarse = false;
  bool out_of_time = false;
};

Proposal propose(const BidProfile& bids, const Effort& effort);

}  // namespace peakwait::solver
