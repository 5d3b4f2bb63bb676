#pragma once

#include "peakwait/audit/menu.hpp"

namespace peakwait {

/// A party of this kind around one bidder. A coalition has two or three members, or now and then more.
Party random_party(const Auction& auction, Deviation deviation, Count leader, Chance& chance);

/// Builds the party's menu for one seed, from about `runs` plays of its own and then those of `grid`, and
/// confirms the best move in it.
void explore(Inquiry& inquiry, const Auction& auction, const Party& party, Truths truths, Count runs,
             const std::vector<Play>& grid, Chance& chance);

}  // namespace peakwait
