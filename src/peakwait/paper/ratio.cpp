#include "peakwait/paper/ratio.hpp"

#include <algorithm>

namespace peakwait {

Rational opt_by_definition(const BidProfile& bids, Count supply) {
  Rational best;
  for (Count l = 1; l <= std::min(supply, bids.units()); ++l) best = std::max(best, l * bids.price(l));
  return best;
}

Rational revenue_by_definition(const BidProfile& bids, const Law& sold) {
  Rational mean;
  for (const auto& [cell, probability] : sold.cells()) {
    const auto [low, high] = cell;  // A point, or a unit interval, on which the mean of X is its middle.
    if (high > 0) mean += probability * ratio(low + high, 2) * bids.price(high);
  }
  return mean;
}

WorstRatio worst_ratio_by_definition(const BidProfile& bids, const std::vector<Trace>& runs, Model model) {
  WorstRatio worst;
  for (Count m = 1; m + 1 < std::ssize(runs.front().after); ++m) {
    const Rational alg = revenue_by_definition(bids, allocation_law(runs, m, model));
    worst.consider(m, competitive_ratio(alg, opt_by_definition(bids, m)));
  }
  return worst;
}

WorstRatio worst_ratio_of(const Algorithm& algorithm, const BidProfile& bids,
                          std::optional<Count> last_supply) {
  return worst_ratio_by_definition(bids, walk(algorithm, bids, last_supply.value_or(2 * bids.units() + 1)),
                                   Model::whole);
}

}  // namespace peakwait
