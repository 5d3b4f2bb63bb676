#pragma once

#include "peakwait/engine/auction.hpp"

namespace peakwait {

/// One time in four a small auction of `random_auction`. Otherwise up to 64 bidders, 1,000 copies and some
/// hundreds of bids each, at prices of any size: spread out, tied, nearly tied or steeply falling.
Auction varied_auction(Chance& chance);

/// Mostly that, but one time in forty a `large_auction`, with up to 5,000 bidders or 70,000 copies.
Auction auction_of_any_size(Chance& chance);

}  // namespace peakwait
