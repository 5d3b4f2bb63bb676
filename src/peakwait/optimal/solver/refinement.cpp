#include "peakwait/optimal/solver/refinement.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "peakwait/optimal/solver/saddle.hpp"
#include "peakwait/optimal/solver/survey.hpp"

namespace peakwait::solver {
namespace {

void include(std::vector<Count>& list, const std::vector<Count>& more) {
  list.insert(list.end(), more.begin(), more.end());
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

/// Eight to each doubling.
Count next_round_number(Count n) {
  return n + std::max<Count>(1, static_cast<Count>(std::bit_floor(static_cast<std::uint64_t>(n))) / 8);
}

/// The counts from the first stop to the last.
Count span_of(const Terrain& terrain) { return terrain.deadline() - terrain.stop(0); }

Grid first_grid(const Terrain& terrain) {
  Grid grid{{0, terrain.last_stop()}, {}, {}};
  const std::vector<Count>& waits = terrain.waits();
  for (Count t = 0; t < std::ssize(waits) && at(waits, t) < span_of(terrain); t = next_round_number(t))
    grid.waits.push_back(at(waits, t));
  for (Count supply = 1; supply < terrain.deadline(); supply = next_round_number(supply)) {
    if (supply > terrain.stop(0)) grid.supplies.push_back(supply);
  }
  include(grid.supplies, {terrain.stop(0) + 1, terrain.deadline()});
  return grid;
}

void include_every_count(Grid& grid, const Terrain& terrain) {
  grid.waits.resize(static_cast<std::size_t>(span_of(terrain)));
  grid.supplies.resize(grid.waits.size());
  std::iota(grid.waits.begin(), grid.waits.end(), 0);
  std::iota(grid.supplies.begin(), grid.supplies.end(), terrain.stop(0) + 1);
}

Flow flow_of(const Grid& grid, const Table& departed) {
  Flow flow;
  for (std::size_t s = 0; s < departed.size(); ++s) {
    for (std::size_t k = 0; k < departed[s].size(); ++k) {
      const double probability = departed[s][k] - (k == 0 ? 0 : departed[s][k - 1]);
      if (probability > 0) flow[{grid.waits[k], grid.stops[s], grid.stops[s + 1]}] = probability;
    }
  }
  return flow;
}

Weights weights_of(const Saddle& saddle, const Terrain& terrain) {
  Weights weights;
  const std::vector<Count>& supplies = saddle.grid().supplies;
  for (std::size_t i = 0; i < supplies.size(); ++i)
    weights[supplies[i]] = saddle.weights()[i] / terrain.opt(supplies[i]);
  return terrain.normalised(std::move(weights));
}

/// Adds what would narrow the gap by a fair share of it, while a step and the certificate stay affordable.
Grid refined(const Saddle& saddle, const Terrain& terrain, const PolicySurvey& policy,
             const ResponseSurvey& responses) {
  const double gap = responses.upper() - policy.lower();
  const double margin = gap / 50;
  const Count tiers = terrain.bids().tier_of(terrain.deadline()) - terrain.bids().tiers().begin();
  const Count span = span_of(terrain);
  Grid grid = saddle.grid();
  include(grid.stops, responses.stops_wanted(grid, margin / 4));
  // Gaps in a grid make the strategies ragged and slow to settle, so the last digits come sooner without any.
  // With a price for nearly every copy, the steps are quicker without any too.
  const bool is_time = gap < (10 * tiers > span ? 5e-3 : 5e-4);
  if (!terrain.coarse() && is_time && span * std::min(tiers, span / 10) <= 500'000) {
    include_every_count(grid, terrain);
    return grid;
  }
  if (tiers * std::ssize(grid.supplies) < 10'000'000)
    include(grid.supplies, policy.supplies_wanted(saddle.lower() - margin));
  if (tiers * std::ssize(grid.waits) < 2'000'000)
    include(grid.waits, responses.waits_wanted(grid, saddle.upper() + margin));
  return grid;
}

}  // namespace

Approximation solve_by_refinement(const Terrain& terrain, double tolerance,
                                  const std::function<bool(Count steps)>& must_stop,
                                  const std::function<void(double gap)>& progress) {
  constexpr Count work_in_a_step = 30'000;  // About that of a pivot of the simplex method.
  Saddle saddle(terrain, first_grid(terrain));
  const auto stopped = [&] { return must_stop(saddle.work() / work_in_a_step); };
  Approximation best;
  double aim = 1e-2;  // The gap on the grid at which to look off it again.
  Count last_change = 0;
  while (true) {
    const Count last_survey = saddle.steps();
    do {
      saddle.advance(100 + (saddle.steps() - last_change) / 7, stopped);
    } while (saddle.upper() - saddle.lower() > aim && saddle.steps() - last_survey < 500 && !stopped());

    const Table departed = saddle.policy();
    Weights weights = weights_of(saddle, terrain);
    const PolicySurvey policy(terrain, saddle.grid(), departed);
    const ResponseSurvey responses(terrain, weights);
    if (policy.lower() > best.lower)
      std::tie(best.lower, best.flow) = std::pair{policy.lower(), flow_of(saddle.grid(), departed)};
    if (responses.upper() < best.upper)
      std::tie(best.upper, best.weights) = std::pair{responses.upper(), std::move(weights)};
    if (progress) progress(best.upper - best.lower);
    best.finished = best.upper - best.lower <= tolerance;
    if (best.finished || stopped()) return best;

    aim = 0.15 * (responses.upper() - policy.lower());
    if (Grid finer = refined(saddle, terrain, policy, responses); finer != saddle.grid()) {
      saddle.move_to(std::move(finer));
      last_change = saddle.steps();
    }
  }
}

}  // namespace peakwait::solver
