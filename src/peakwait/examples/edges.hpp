#pragma once

#include "peakwait/engine/auction.hpp"

// Where a fast form is likeliest to part from its definition: at nothing, and at prices that a double cannot
// tell apart, or cannot hold.

namespace peakwait {

/// Lists of bids, in no order.
std::vector<std::vector<Rational>> edge_bids();

std::vector<Auction> edge_auctions();

}  // namespace peakwait
