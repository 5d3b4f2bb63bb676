#include "peakwait/optimal/solver/terrain.hpp"

#include <algorithm>

namespace peakwait::solver {
namespace {

/// Each step is a `fineness`-th of the wait so far, and at least 1.
std::vector<Count> wait_grid(Count deadline, Count fineness) {
  std::vector<Count> waits = {0};
  while (waits.back() < deadline)
    waits.push_back(std::min(deadline, waits.back() + 1 + waits.back() / fineness));
  return waits;
}

}  // namespace

Terrain::Terrain(const BidProfile& bids, Count most_waits) : bids_(bids), stops_(stops_of(bids)) {
  const Rational top = bids.revenue(deadline());
  for (const auto& tier : bids.tiers()) prices_.push_back((tier.price / top).to_double());
  for (Count x = 0; deadline() <= 4'000'000 && x <= deadline(); ++x) table_.push_back(looked_up(x));
  for (const Count stop : stops_)
    records_.push_back(std::max(records_.empty() ? 0 : records_.back(), f(stop)));
  Count fineness = most_waits;
  do {
    waits_ = wait_grid(deadline(), fineness);
    fineness = fineness * 9 / 10;
  } while (std::ssize(waits_) > most_waits + 1 && fineness > 0);
}

double Terrain::looked_up(Count x) const {
  return static_cast<double>(x) * at(prices_, bids_.tier_of(x) - bids_.tiers().begin());
}

double Terrain::opt(Count supply) const {
  const Count passed = std::ranges::upper_bound(stops_, supply) - stops_.begin();
  return std::max(passed > 0 ? at(records_, passed - 1) : 0, f(supply));
}

Weights Terrain::normalised(Weights weights) const {
  std::erase_if(weights, [](const auto& entry) { return !(entry.second > 0); });
  if (weights.empty()) weights[deadline()] = 1;
  double total = 0;
  for (const auto& [supply, weight] : weights) total += weight * opt(supply);
  for (auto& [supply, weight] : weights) weight /= total;
  return weights;
}

}  // namespace peakwait::solver
