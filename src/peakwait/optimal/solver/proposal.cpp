#include <cmath>
#include <numeric>

#include "peakwait/optimal/checking_limits.hpp"
#include "peakwait/optimal/solver/solver.hpp"

namespace peakwait::solver {
namespace {

/// Up to a last peak this far out every wait is tried, however many stops there are.
constexpr Count finest_grid_units = 2000;

/// One player's best strategy so far, and the bound that it seems to give.
struct Strategy {
  double bound;
  Grid grid = {};
  Table numbers = {};
};

struct Solution {
  Strategy policy = {-1};
  Strategy adversary = {2};
  bool finished = false;
};

double usual_gap(const Terrain& terrain) {
  if (terrain.coarse()) return 4e-5;  // A smaller one would be lost in the grid's own error.
  return terrain.deadline() <= finest_grid_units ? 1e-7 : 2e-6;
}

/// Solves the game on a grid of stops, waits and supplies, which grows where it limits the gap.
Solution solve(const Terrain& terrain, const Effort& effort) {
  constexpr Count work_in_a_step = 30'000;  // The unit of `Effort::steps`.
  // A small book goes on to the last digits, if they come within this much work.
  const Count spare_work = effort.gap || terrain.coarse() || terrain.deadline() > 100 ? 0 : 3'000'000;
  const auto start = std::chrono::steady_clock::now();
  Count work = 0;
  const auto must_stop = [&](Count more) {
    return (work += more) / work_in_a_step > effort.steps || (effort.cancelled && effort.cancelled()) ||
           std::chrono::steady_clock::now() - start >= effort.time;
  };
  Saddle saddle(terrain, first_grid(terrain));
  Solution best;
  double aim = 1e-2;  // The gap on the grid at which to look off it again.
  Count steps_on_grid = 0;
  while (true) {
    const Count next_survey = steps_on_grid + 500;
    do {
      steps_on_grid += saddle.advance(100 + steps_on_grid / 7, must_stop);
    } while (saddle.upper() - saddle.lower() > aim && steps_on_grid < next_survey && !must_stop(0));

    const Survey survey(terrain, saddle);
    if (survey.lower() > best.policy.bound) best.policy = {survey.lower(), saddle.grid(), saddle.policy()};
    if (survey.upper() < best.adversary.bound)
      best.adversary = {survey.upper(), saddle.grid(), {saddle.weights()}};
    const double gap = best.adversary.bound - best.policy.bound;
    if (effort.progress) effort.progress(gap);
    best.finished = gap <= effort.gap.value_or(usual_gap(terrain));
    if ((best.finished && (gap < 1e-12 || work >= spare_work)) || must_stop(0)) return best;

    aim = 0.15 * (survey.upper() - survey.lower());
    if (Grid finer = survey.finer_grid(); finer != saddle.grid()) {
      saddle.move_to(std::move(finer));
      steps_on_grid = 0;
    }
  }
}

/// A small denominator that all these numbers seem to have, or else `otherwise`. It makes many bounds exact.
double denominator_of(const Table& numbers, double otherwise) {
  for (int whole = 1; whole <= 1024; ++whole) {
    const auto fits = [whole](double x) { return std::abs(x - std::rint(x * whole) / whole) < 1e-10; };
    if (std::ranges::all_of(numbers, [&](const Numbers& row) { return std::ranges::all_of(row, fits); }))
      return whole;
  }
  return otherwise;
}

/// Rounding keeps each stage's Pr[T ≤ t] at most that of the stage before.
std::vector<Distribution<Count>> rounded_waits(const Grid& grid, const Table& departed) {
  const double whole = denominator_of(departed, 1e10);
  const Count all = std::llround(whole);
  std::vector<Distribution<Count>> waits;
  for (std::size_t s = 0; s < departed.size(); ++s) {
    Distribution<Count> law;
    Count parts = 0;
    for (std::size_t k = 0; k < departed[s].size(); ++k) {
      const Count by_now = std::llround(departed[s][k] * whole);
      if (by_now > parts) law[grid.waits[k]] = ratio(by_now - std::exchange(parts, by_now), all);
    }
    if (parts < all) law[forever] = ratio(all - parts, all);
    waits.resize(static_cast<std::size_t>(grid.stops[s + 1]), law);  // It does not pause within a stage.
  }
  return waits;
}

/// Merges neighbouring supplies until the exact best response takes no more than a few seconds.
Distribution<Count> rounded_supplies(const BidProfile& bids, const Grid& grid, Numbers weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= total;
  const double whole = denominator_of({weights}, 1e15);
  const Count weighted = std::ranges::count_if(weights, [](double weight) { return weight > 0; });
  for (Count most = weighted;; most = most * 3 / 4) {
    const double least = most == weighted ? 0.5 / whole : 1 / static_cast<double>(most + 1);
    Distribution<Count> supplies;
    Count all = 0;
    double gathered = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      gathered += weights[i];
      if (gathered <= least) continue;
      const Count parts = std::max<Count>(std::llround(std::exchange(gathered, 0) * whole), 1);
      supplies[grid.supplies[i]] = parts;
      all += parts;
    }
    for (auto& [supply, parts] : supplies) parts /= all;
    if (most == 1 || ResponseSteps(bids, supplies).fewest() <= 20'000'000) return supplies;
  }
}

}  // namespace

Optimum propose(const BidProfile& bids, const Effort& effort) {
  const std::vector<Count> stops = stops_of(bids);
  // Selling up to the only peak is best at every supply.
  if (stops.size() <= 1) return {{bids, {stops, {}}, {{1, 1}}, 0, 1}};
  if (bids.tier_of(stops.back()) - bids.tiers().begin() >= 5000)
    throw TooLarge("the best policy is computed for at most 5,000 prices up to the last peak");
  // Each survey fills a table of stops by waits.
  const Count affordable = std::clamp<Count>(6'000'000 / std::ssize(stops), finest_grid_units, 100'000);
  const Terrain terrain(bids, std::min(effort.waits.value_or(affordable), 3 * affordable));
  const auto [policy, adversary, finished] = solve(terrain, effort);
  return {{bids, Plan{stops, rounded_waits(policy.grid, policy.numbers)},
           rounded_supplies(bids, adversary.grid, adversary.numbers.front()), 0, 1},
          terrain.coarse(),
          !finished};
}

}  // namespace peakwait::solver
