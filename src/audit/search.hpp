#pragma once

#include "audit/target.hpp"
#include "exact/workers.hpp"

namespace peakwait {

/// What a search has seen.
struct Findings {
  Count reports_tried = 0;  ///< Runs of the mechanism on a misreport.
  Count auctions = 0;
  Count exhaustive_auctions = 0;   ///< Those on which every report met every split and coin.
  bool whole_grid = false;         ///< On one auction, every report met each of the sampled seeds.
  Rational largest_gain;           ///< For fixed coins. The truth gains 0.
  Rational largest_expected_gain;  ///< On the exhaustive auctions.
  std::optional<Suspect> lie;
  std::optional<Suspect> unsound;

  /// Keeps the lie that gains most in expectation, and otherwise the earlier one.
  void merge(const Findings& later);
};

/// Searches one auction: exhaustively if about `budget` runs suffice, and otherwise from `seed`.
Findings search(const Target& target, const Auction& auction, Count budget, Seed seed,
                const Workers& workers = {});

using AuctionGenerator = std::function<Auction(Chance&)>;

/// Searches generated auctions until it finds a lie or has tried `budget` reports.
Findings search_generated(const Target& target, const AuctionGenerator& generate, Count budget, Seed seed,
                          const Workers& workers = {});

}  // namespace peakwait
