#pragma once

#include "peakwait/engine/law.hpp"
#include "peakwait/fast/by_levels.hpp"

namespace peakwait::claims {

/// The law of a subroutine that is 1/2-competitive on bids of 2 and 1, with t = 2·(high bids)/(all bids)
/// at most 1/2. With probability 1/(2 − 2t) it stops after the high bids; otherwise
/// it sells all that it can. So over half of its runs earn almost nothing.
Law stop_or_all_law(const BidProfile& bids, Count supply);

}  // namespace peakwait::claims
