#pragma once

#include "peakwait/optimal/optimum.hpp"
#include "peakwait/support/workers.hpp"

// The search for bids on which an algorithm does badly, or on which even the best one does.

namespace peakwait {

struct SearchScope {
  Count small_bids = 12;  ///< Every profile of up to this many bids, at the prices 1, 2, 3, 4, 6 and 12.
  Count restarts = 16;    ///< Then this many local searches,
  Count steps = 60;       ///< each of this many steps,
  Count units = 150;      ///< on profiles of up to this many bids.
  Seed seed = 1;
  /// Of `shards` equal parts of the work, the one to do. It counts modulo `shards`, so from 0 or from 1.
  Count shard = 1;
  Count shards = 1;
  Effort effort = {};  ///< Its `cancelled` also stops the search.
};

/// Some bids, and an algorithm's worst ratio on them.
struct JudgedBids {
  BidProfile bids;
  WorstRatio worst;
};

struct WorstBids {
  std::vector<JudgedBids> lowest;  ///< The best of each part of the search, from the lowest ratio up.
  Count tried = 0;
};

/// For one algorithm. Between the small bids and the local searches it tries a single valley of every width.
WorstBids search_worst_bids(const std::function<WorstRatio(const BidProfile&)>& judge,
                            const SearchScope& scope, const Workers& workers = {});

struct HardestBids {
  std::optional<Certificate> lowest;  ///< The one with the lowest upper bound.
  Rational least_lower_bound = 1;     ///< No profile that was tried has an optimum below this.
  Count small_profiles = 0;
  Count local_profiles = 0;
};

/// For the best algorithm on each profile. `on_record` hears of each new lowest bound, in turn.
/// @claim conjecture
HardestBids search_hardest_bids(const SearchScope& scope, const Workers& workers = {},
                                const std::function<void(const Certificate&)>& on_record = {});

}  // namespace peakwait
