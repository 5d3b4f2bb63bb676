#include "peakwait/optimal/solver/proposal.hpp"

#include <algorithm>

#include "peakwait/optimal/checking_limits.hpp"
#include "peakwait/optimal/solver/network.hpp"
#include "peakwait/optimal/solver/refinement.hpp"
#include "peakwait/optimal/solver/responses.hpp"
#include "peakwait/optimal/solver/rounding.hpp"

namespace peakwait::solver {
namespace {

/// Up to a last peak this far out the simplex method is quick, and its policies have few outcomes to list.
constexpr Count most_simplex_units = 100;

double seconds_left(const Effort& effort, std::chrono::steady_clock::time_point start, Count steps) {
  if (steps > effort.steps || (effort.cancelled && effort.cancelled())) return 0;
  return (effort.time - (std::chrono::steady_clock::now() - start)).count();
}

/// Column generation: solve on the legs so far, let the best responses to the dual bring more, and repeat.
class SimplexSolver {
 public:
  SimplexSolver(const BidProfile& bids, const Effort& effort, Count waits)
      : effort_(effort), terrain_(bids, waits), network_(terrain_) {}

  Proposal run() {
    network_.add(Waits(static_cast<std::size_t>(terrain_.last_stop())));
    bool in_time = true;
    do {
      in_time = network_.solve([this] { return seconds_left(effort_, start_, network_.steps()); });
      if (in_time && network_.ratio() > lower_)
        std::tie(lower_, flow_) = std::pair{network_.ratio(), network_.flow()};
      if (effort_.progress) effort_.progress(upper_ - lower_);
    } while (in_time && upper_ - lower_ > terrain_.tolerance() && add_legs());
    return {plan_from(flow_, terrain_), supplies_from(terrain_.normalised(weights_), terrain_),
            terrain_.coarse(), !in_time};
  }

 private:
  Responses respond_to(const Weights& weights) {
    Responses responses(terrain_, weights);
    if (responses.value() < upper_) std::tie(upper_, weights_) = std::pair{responses.value(), weights};
    return responses;
  }

  /// The dual jumps about from round to round, so it is first tried mixed with the best weights so far.
  bool add_legs() {
    const Weights dual = network_.weights();
    for (const double steadiness : {0.8, 0.0}) {
      Weights mixed;
      for (const auto& [supply, weight] : dual) mixed[supply] += (1 - steadiness) * weight;
      for (const auto& [supply, weight] : weights_) mixed[supply] += steadiness * weight;
      bool added = false;
      for (const Waits& schedule : respond_to(terrain_.normalised(mixed)).better_than(lower_ + 1e-9, 300)) {
        added = network_.add(schedule) || added;
      }
      if (added) return true;
    }
    return false;
  }

  const Effort& effort_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Terrain terrain_;
  Network network_;
  double lower_ = 0;
  double upper_ = 2;
  Flow flow_;
  Weights weights_;
};

/// Merges neighbouring supplies until the exact best response takes no more than a few seconds.
Distribution<Count> checkable_supplies(const Weights& weights, const BidProfile& bids) {
  for (Count most = std::ssize(weights);; most = most * 3 / 4) {
    Distribution<Count> supplies = supplies_from(weights, most);
    if (most == 1 || ResponseSteps(bids, supplies).fewest() <= 20'000'000) return supplies;
  }
}

double default_gap(const Terrain& terrain) {
  if (terrain.coarse()) return 4e-5;
  return terrain.deadline() <= finest_grid_units ? 1e-7 : 2e-6;
}

Proposal by_refinement(const BidProfile& bids, const Effort& effort, Count stops) {
  const auto start = std::chrono::steady_clock::now();
  // Each survey of the responses fills a table of stops by waits.
  const Count affordable = std::clamp<Count>(6'000'000 / stops, finest_grid_units, 100'000);
  const Terrain terrain(bids, std::min(effort.waits.value_or(affordable), 3 * affordable));
  const Approximation found = solve_by_refinement(
      terrain, effort.gap.value_or(default_gap(terrain)),
      [&](Count steps) { return seconds_left(effort, start, steps) <= 0; }, effort.progress);
  return {plan_from(found.flow, terrain), checkable_supplies(found.weights, bids), terrain.coarse(),
          !found.finished};
}

}  // namespace

Proposal propose(const BidProfile& bids, const Effort& effort) {
  const std::vector<Count> stops = stops_of(bids);
  if (stops.size() <= 1)
    return {{stops, {}}, {{1, 1}}};  // Selling up to the only peak is best at every supply.
  if (bids.tier_of(stops.back()) - bids.tiers().begin() >= 5000) {
    throw TooLarge("the best policy is computed for at most 5,000 prices up to the last peak");
  }
  if (stops.back() > most_simplex_units) return by_refinement(bids, effort, std::ssize(stops));
  try {
    return SimplexSolver(bids, effort, effort.waits.value_or(finest_grid_units)).run();
  } catch (const SimplexFailed&) {
    return by_refinement(bids, effort, std::ssize(stops));
  }
}

}  // namespace peakwait::solver
