#include "peakwait/engine/ratio.hpp"

#include <algorithm>

namespace peakwait {

namespace {

/// The first `l` bids, which are all that a sale of that many copies depends on.
paper::Bids spelled_out_bids(const BidProfile& bids, Count l) {
  std::vector<Rational> prices;
  for (auto tier = bids.tiers().begin(); tier != bids.tiers().end() && tier->before < l; ++tier)
    prices.resize(static_cast<std::size_t>(std::min(tier->end, l)), tier->price);
  return paper::Bids(std::move(prices));
}

/// On a unit interval the price is one bid, so its middle stands for it.
Distribution<Rational> middles_of(const Law& sold) {
  Distribution<Rational> middles;
  for (const auto& [cell, probability] : sold.cells())
    middles[ratio(cell.first + cell.second, 2)] += probability;
  return middles;
}

}  // namespace

Rational opt_by_definition(const BidProfile& bids, Count supply) {
  return paper::opt(spelled_out_bids(bids, supply), supply);
}

Rational revenue_by_definition(const BidProfile& bids, const Law& sold) {
  const Distribution<Rational> middles = middles_of(sold);
  return middles.empty()
             ? 0
             : paper::alg(spelled_out_bids(bids, middles.rbegin()->first.ceil().to_count()), middles);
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
