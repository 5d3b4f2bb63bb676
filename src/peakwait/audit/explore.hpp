#pragma once

#include "peakwait/audit/menu.hpp"

namespace peakwait {

/// The bids u_(from+1) … u_to.
std::vector<Level> stretch_of(const BidProfile& bids, Count from, Count to);

/// Adds about `runs` plays of sweeps and random changes.
void add_random_plays(Menu& menu, Count runs, Chance& chance);

/// The lies that most flaws reward, which are too important to leave to chance: shading by a little and by
/// more, overbidding, and asking for half as much.
std::vector<Play> plain_lies(const Bidder& truth);

/// A party of this kind around one bidder. A coalition has two or three members, or now and then more.
Party random_party(const Auction& auction, Deviation deviation, Count leader, Chance& chance);

/// Builds the party's menu for one seed, from about `runs` plays of its own and then those of `grid`, and
/// confirms the best move in it.
void explore(Inquiry& inquiry, const Auction& auction, const Party& party, Truths truths, Count runs,
             const std::vector<Play>& grid, Chance& chance);

}  // namespace peakwait
