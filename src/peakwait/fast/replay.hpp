#pragma once

#include "peakwait/fast/mechanism.hpp"
#include "peakwait/fast/policy.hpp"

namespace peakwait {

/// All the chance in one run of the mechanism, written out.
struct Draw {
  Split split;
  Waits waits_s;  ///< For the run on S's own bids.
  Waits waits_t;
};

/// What the paper's mechanism draws from these coins, given copies enough.
Draw draw_for(const Auction& auction, Coins coins, const PolicyMaker& make_policy = paper_policy);

/// The split that has these ids in S. Throws `InputError` for an id that no bidder has.
Split split_with(const std::vector<std::string>& side_s, const Auction& auction);
std::vector<std::string> ids_on(Side side, const Split& split, const Auction& auction);

/// The paper's mechanism under a draw. Throws `InputError` for waits that it could not have drawn.
Outcome replay(const Auction& auction, const Draw& draw, const PolicyMaker& make_policy = paper_policy);

}  // namespace peakwait
