#pragma once

#include "peakwait/claims/claim.hpp"
#include "peakwait/engine/auction.hpp"

// The proof of spec/open-problems.md. Each check takes the auction that it is about.

namespace peakwait::claims {

/// Lemmas 1 and 2 for the first bidder, over every pair of small reports, under the coins of one seed.
Steps lemmas_on_menus(const Mechanism& mechanism, Auction auction, Seed seed);

/// The m^n markets. Digit i of a market's position, in base m, is the type of bidder i. Each has copies
/// enough for every run of Section 2's algorithm to end at its last peak.
std::vector<Auction> hard_markets(Count m, Count n);

/// Each step from the shape of those markets to the bound 2/m, over every coin.
Steps bound_on_hard_markets(const Mechanism& mechanism, Count m, Count n);

}  // namespace peakwait::claims
