#pragma once

#include "peakwait/audit/inquiry.hpp"
#include "peakwait/support/workers.hpp"

namespace peakwait {

/// How long one run of a mechanism takes.
enum class Pace { built_in, slow_built_in, program };

/// How many reports a search usually tries, of these bids or else of generated ones.
Count usual_reports(const std::optional<Auction>& given, Pace pace, Notion notion);

/// Searches one auction for about `most_runs` runs: exhaustively over the grid if that fits, and then by a
/// menu for each bidder in turn, from `seed`.
Findings search(const Target& target, const Auction& auction, Count most_runs, Seed seed,
                const Workers& workers = {}, const Rules& rules = {});

using AuctionGenerator = std::function<Auction(Chance&)>;

/// Searches generated auctions until it finds a lie or has tried `most_runs` reports.
Findings search_generated(const Target& target, const AuctionGenerator& generate, Count most_runs, Seed seed,
                          const Workers& workers = {}, const Rules& rules = {});

/// Holds about `most_runs` truthful runs to the side properties, on the given bids or else on generated ones.
/// The two searches above do so only in passing, and stop at a lie. This one goes on whatever the prices.
Findings search_side_properties(const Target& target, const std::optional<Auction>& given,
                                const AuctionGenerator& generate, Count most_runs, Seed seed, Rules rules);

}  // namespace peakwait
