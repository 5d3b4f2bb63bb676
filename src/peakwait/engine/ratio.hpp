#pragma once

#include "peakwait/engine/walk.hpp"

#include <optional>

// The definitions of `paper/revenue.hpp`, on the runs of any algorithm.

namespace peakwait {

/// OPT: the best revenue at one price with the supply known, which is the largest f(l) with l ≤ `supply`.
Rational opt_by_definition(const BidProfile& bids, Count supply);

/// ALG = E[X·u_⌈X⌉], where X, the number of copies sold, has this distribution.
Rational revenue_by_definition(const BidProfile& bids, const Law& sold);

using paper::competitive_ratio;

/// The lowest ALG/OPT over all supplies, and the smallest supply that has it.
struct WorstRatio {
  Rational ratio = 1;
  Count supply = 1;

  /// Takes in the ratio at a supply that is larger than any seen so far.
  void consider(Count later_supply, const Rational& its_ratio) {
    if (its_ratio < ratio) *this = {its_ratio, later_supply};
  }
  friend bool operator==(const WorstRatio&, const WorstRatio&) = default;
};

/// The worst ratio of these runs, over every supply that they were walked to.
WorstRatio worst_ratio_by_definition(const BidProfile& bids, const std::vector<Trace>& runs, Model model);

/// The same for any algorithm, over the supplies up to `last_supply`, by default one more than twice the
/// number of bids. Throws `TooLarge` if it has too many runs to walk.
WorstRatio worst_ratio_of(const Algorithm& algorithm, const BidProfile& bids,
                          std::optional<Count> last_supply = {});

}  // namespace peakwait
