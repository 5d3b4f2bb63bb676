#pragma once

#include "peakwait/optimal/hardest_bids.hpp"

namespace peakwait {

/// Some bids, and an algorithm's worst ratio on them.
struct JudgedBids {
  BidProfile bids;
  WorstRatio worst;
};

struct WorstBids {
  std::vector<JudgedBids> lowest;  ///< The best of each part of the search, from the lowest ratio up.
  Count tried = 0;
};

/// Looks for the bids on which one algorithm does worst: among the small ones, then among those with a single
/// valley of every width, and then by local search.
WorstBids search_worst_bids(const std::function<WorstRatio(const BidProfile&)>& judge,
                            const SearchScope& scope, const Workers& workers = {});

}  // namespace peakwait
