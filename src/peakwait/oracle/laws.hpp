#pragma once

#include "peakwait/engine/auction.hpp"
#include "peakwait/fast/by_levels.hpp"

// The exact laws of whole runs. Each throws `TooLarge` if there are too many to list.

namespace peakwait {

Distribution<std::string> law_of_decisions(const BidProfile& bids, Count supply);
Distribution<Outcome> law_of_outcomes(const Auction& auction);

}  // namespace peakwait
