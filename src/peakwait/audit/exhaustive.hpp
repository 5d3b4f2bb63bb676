#pragma once

#include "peakwait/audit/inquiry.hpp"
#include "peakwait/support/workers.hpp"

namespace peakwait {

/// A party, and every play in the domain but the honest one in which each of its names reports from the grid
/// of `Reports`.
struct PlayGrid {
  Party party;
  std::vector<Play> plays;
};

/// The grid of each bidder, of each pair for a coalition, or of the seller; each has at most one new name.
/// Nothing if they are too many for each play to meet each split within `most_runs` runs.
std::optional<std::vector<PlayGrid>> every_play(const Auction& auction, const Rules& rules, Count most_runs);

/// Weighs each play against every split and coin. False if the coins cannot be walked within `most_runs`
/// runs.
bool search_exhaustively(Inquiry& inquiry, const Auction& auction, const std::vector<PlayGrid>& grids,
                         Count most_runs, const Workers& workers);

}  // namespace peakwait
