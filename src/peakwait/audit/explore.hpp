#pragma once

#include "peakwait/audit/menu.hpp"

// The ways to fill a menu.

namespace peakwait {

/// Adds about `runs` plays of sweeps and random changes.
void add_random_plays(Menu& menu, Count runs, Chance& chance);

/// A party of this kind around one bidder. A coalition has two or three members, or now and then more.
Party random_party(const Auction& auction, const Rules& rules, Count leader, Chance& chance);

/// Builds the party's menu for one seed, from about `runs` plays of its own and then those of `grid`, and
/// confirms the best move in it, if the rules ask for truthfulness.
void explore(Inquiry& inquiry, const Auction& auction, const Party& party, Truths truths, Count runs,
             const std::vector<Play>& grid, Chance& chance);

/// Fills one bidder's menu with her plainest lies.
void glance_at_lies(Menu& menu, Chance& chance);

/// Fills it with a view to her best entry: first the shapes that best lies have, and then it climbs from the
/// best so far. It paces itself for a menu of about `runs` entries.
void seek_best_lie(Menu& menu, Count runs, Chance& chance);

}  // namespace peakwait
