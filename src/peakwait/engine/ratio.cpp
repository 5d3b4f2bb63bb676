#include "peakwait/engine/ratio.hpp"

#include <algorithm>

namespace peakwait {

Rational opt_by_definition(const BidProfile& bids, Count supply) {
  return paper::opt(bids.one_by_one(supply), supply);
}

Rational revenue_by_definition(const BidProfile& bids, const Law& sold) {
  Distribution<Rational> middles;  // On a unit interval the price is one bid, so its middle stands for it.
  Count most = 0;
  for (const auto& [cell, probability] : sold.cells()) {
    middles[ratio(cell.first + cell.second, 2)] += probability;
    most = std::max(most, cell.second);
  }
  return paper::alg(bids.one_by_one(most), middles);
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
