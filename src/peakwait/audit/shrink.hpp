#pragma once

#include "peakwait/engine/auction.hpp"
#include "peakwait/fast/by_levels.hpp"

namespace peakwait {

/// Simplifies an auction for as long as `still_fails`, asking it at most `attempts` times: fewer bidders,
/// fewer copies, fewer bids, plainer prices. The result is the last auction that it said yes to.
Auction shrink(Auction auction, const std::function<bool(const Auction&)>& still_fails, Count attempts);

}  // namespace peakwait
