#include "peakwait/optimal/solver/rounding.hpp"

#include <cmath>

namespace peakwait::solver {
namespace {

Distribution<Count> rounded_supplies(const Weights& weights, double whole, double most_supplies) {
  double total = 0;
  for (const auto& [supply, weight] : weights) total += weight;
  const double least_weight =
      static_cast<double>(weights.size()) > most_supplies ? total / most_supplies : total / whole;

  Distribution<Count> supplies;
  Count all_parts = 0;
  double gathered = 0;
  for (const auto& [supply, weight] : weights) {
    gathered += weight;
    if (gathered < least_weight) continue;
    const Count parts = std::max<Count>(std::llround(std::exchange(gathered, 0) / total * whole), 1);
    supplies[supply] = parts;
    all_parts += parts;
  }
  if (supplies.empty()) return {{weights.empty() ? 1 : weights.rbegin()->first, 1}};
  for (auto& [supply, parts] : supplies) parts /= all_parts;
  return supplies;
}

}  // namespace

Plan plan_from(const Flow& flow, const Terrain& terrain) {
  constexpr Count whole = 10'000'000'000;
  Plan plan{stops_of(terrain.bids()), {}};
  std::map<Count, Count> arrived = {{0, whole}};  // Pr[T ≤ t] at the stop before, in parts of `whole`.
  for (Count j = 0; j < terrain.last_stop(); ++j) {
    std::map<Count, double> leaving;
    for (const auto& [leg, probability] : flow) {
      if (leg.from <= j && j < leg.to) leaving[leg.wait] += probability;
    }
    Distribution<Count>& law = plan.waits.emplace_back();
    std::map<Count, Count> left = {{0, 0}};
    double cumulative = 0;
    Count parts = 0;
    for (const auto& [wait, probability] : leaving) {
      cumulative = std::min(cumulative + probability, 1.0);
      const Count by_now =
          std::min<Count>(std::llround(cumulative * whole), std::prev(arrived.upper_bound(wait))->second);
      if (by_now > parts) law[wait] = ratio(by_now - parts, whole);
      left[wait] = parts = by_now;
    }
    if (parts < whole) law[forever] = ratio(whole - parts, whole);
    arrived = std::move(left);
  }
  return plan;
}

Distribution<Count> supplies_from(const Weights& weights, const Terrain& terrain) {
  const auto tiers = static_cast<double>(terrain.bids().tiers().size());
  return rounded_supplies(weights, terrain.coarse() ? 1e9 : 1e13,
                          std::max(2e7 / static_cast<double>(terrain.deadline()), std::sqrt(2e7 / tiers)));
}

Distribution<Count> supplies_from(const Weights& weights, Count most) {
  return rounded_supplies(weights, 1e15, static_cast<double>(most));
}

}  // namespace peakwait::solver
