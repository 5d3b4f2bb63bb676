#pragma once

#include "peakwait/engine/auction.hpp"
#include "peakwait/engine/state_machine.hpp"

// How the claims reach the auction of `paper/`.

namespace peakwait::claims {

/// Each with all her values, one by one.
std::vector<paper::Bidder> literal_bidders(const Auction& auction);

/// Section 4's box, at any size that fits in memory.
Outcome literal_box(const Auction& auction, const Algorithm& algorithm, Coins coins);

/// That box wherever the bids are few, and elsewhere its fast form.
Mechanism literal_mechanism(const Algorithm& algorithm = literal_algorithm);

}  // namespace peakwait::claims
