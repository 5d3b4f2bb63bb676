#include <bit>
#include <numeric>

#include "peakwait/optimal/solver/solver.hpp"

namespace peakwait::solver {
namespace {

Count top_bit(Count n) { return static_cast<Count>(std::bit_floor(static_cast<std::uint64_t>(n))); }

/// The multiple of the highest power of two strictly between these. Grids that are split there stay aligned.
Count roundest_between(Count low, Count high) { return (high - 1) & -top_bit(low ^ (high - 1)); }

void include(std::vector<Count>& list, const std::vector<Count>& more) {
  list.insert(list.end(), more.begin(), more.end());
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

/// The policy's lowest ratio on the way to each of the grid's supplies. It is where revenue or OPT bends.
Numbers dips_of(const Terrain& terrain, const Grid& grid, const Table& departed) {
  std::vector<Bend> bends;
  for (std::size_t s = 0; s < departed.size(); ++s) {
    for (const auto& [from, slope, level] : terrain.bends(grid.stops[s], grid.stops[s + 1])) {
      for (std::size_t k = 0; k < departed[s].size() && from + grid.waits[k] <= terrain.deadline(); ++k) {
        const double probability = departed[s][k] - (k == 0 ? 0 : departed[s][k - 1]);
        if (probability <= 0) continue;
        bends.push_back({from + grid.waits[k], probability * slope,
                         probability * (level - slope * static_cast<double>(grid.waits[k]))});
      }
      if (from - 1 > terrain.stop(0)) bends.push_back({from - 1, 0, 0});
    }
  }
  std::ranges::stable_sort(bends, {}, &Bend::from);
  Numbers dips(grid.supplies.size(), 2);
  long double slope = 0;
  long double level = terrain.f(terrain.stop(0));
  for (std::size_t b = 0, i = 0; b < bends.size(); ++b) {
    const Count supply = bends[b].from;
    slope += bends[b].slope;
    level += bends[b].level;
    if (b + 1 < bends.size() && bends[b + 1].from == supply) continue;
    while (grid.supplies[i] < supply) ++i;
    dips[i] = std::min(dips[i], static_cast<double>(slope * supply + level) / terrain.opt(supply));
  }
  return dips;
}

/// The best revenue after each wait, once a stage with these gains is done. A pause before it costs `fee`.
Numbers after_stage(Numbers best, const Numbers& gains, double fee = 0) {
  double paused = -1;
  for (std::size_t t = 0; t < best.size(); ++t) {
    paused = std::max(paused, best[t] - fee);
    best[t] = std::max(paused, best[t]) + gains[t];
  }
  return best;
}

}  // namespace

Grid first_grid(const Terrain& terrain) {
  const auto next = [](Count n) { return n + std::max<Count>(1, top_bit(n) / 8); };
  Grid grid{{0, terrain.last_stop()}, {}, {}};
  const std::vector<Count>& waits = terrain.waits();
  for (Count t = 0; t < std::ssize(waits) && at(waits, t) < terrain.span(); t = next(t))
    grid.waits.push_back(at(waits, t));
  for (Count supply = 1; supply < terrain.deadline(); supply = next(supply)) {
    if (supply > terrain.stop(0)) grid.supplies.push_back(supply);
  }
  include(grid.supplies, {terrain.stop(0) + 1, terrain.deadline()});
  return grid;
}

Survey::Survey(const Terrain& terrain, const Saddle& saddle)
    : terrain_(terrain), saddle_(saddle), dips_(dips_of(terrain, saddle.grid(), saddle.policy())) {
  const std::vector<Count>& supplies = saddle.grid().supplies;
  const std::vector<Count>& waits = terrain.waits();
  const Tails tails(supplies, saddle.weights());
  start_ = tails.weight[0] * terrain.f(terrain.stop(0));
  Numbers best(waits.size(), start_);
  for (Count j = 0; j < terrain.last_stop(); ++j) {
    Numbers& gain = gains_.emplace_back(waits.size());
    for (const Bend& bend : terrain.bends(j, j + 1)) {
      for (std::size_t t = 0, i = 0; waits[t] + bend.from <= supplies.back(); ++t) {
        while (supplies[i] < waits[t] + bend.from) ++i;
        gain[t] += tails.gain(bend, waits[t], i);
      }
    }
    best = after_stage(std::move(best), gain);
  }
  upper_ = std::ranges::max(best);
}

Grid Survey::finer_grid() const {
  const double gap = upper() - lower();
  const double margin = gap / 50;
  const Count tiers = terrain_.tiers_before(terrain_.deadline());
  const Count span = terrain_.span();
  Grid grid = saddle_.grid();
  include(grid.stops, stops_wanted(margin / 4));
  // Gaps in a grid make the strategies ragged and slow to settle, so the last digits come sooner without any.
  // With a price for nearly every copy, the steps are quicker without any too.
  const bool is_time = gap < (10 * tiers > span ? 5e-3 : 5e-4);
  if (!terrain_.coarse() && is_time && span * std::min(tiers, span / 10) <= 500'000) {
    grid.supplies = grid.waits = {terrain_.waits().begin(), terrain_.waits().begin() + span};
    std::iota(grid.supplies.begin(), grid.supplies.end(), terrain_.stop(0) + 1);
    return grid;
  }
  if (tiers * std::ssize(grid.supplies) < 10'000'000) {
    const double floor = saddle_.lower() - margin;
    std::vector<Count> wanted;
    for (std::size_t i = 1; i < dips_.size(); ++i) {
      if (dips_[i] < floor && grid.supplies[i - 1] + 1 < grid.supplies[i])
        wanted.push_back(roundest_between(grid.supplies[i - 1], grid.supplies[i]));
    }
    include(grid.supplies, wanted);
  }
  if (tiers * std::ssize(grid.waits) < 2'000'000)
    include(grid.waits, waits_wanted(grid, saddle_.upper() + margin));
  return grid;
}

// The stops at which the best response pauses, if a pause off the grid's stops costs `fee`.
std::vector<Count> Survey::stops_wanted(double fee) const {
  const auto fee_at = [&](Count j) { return std::ranges::binary_search(saddle_.grid().stops, j) ? 0 : fee; };
  Table arriving = {Numbers(terrain_.waits().size())};
  for (Count j = 0; j < terrain_.last_stop(); ++j)
    arriving.push_back(after_stage(arriving.back(), at(gains_, j), fee_at(j)));
  std::vector<Count> wanted;
  Count wait = std::ranges::max_element(arriving.back()) - arriving.back().begin();
  for (Count j = terrain_.last_stop() - 1; j > 0; --j) {
    const Numbers& here = at(arriving, j);
    const auto best = std::max_element(here.begin(), here.begin() + wait + 1);
    if (*best - fee_at(j) <= at(here, wait)) continue;
    wanted.push_back(j);
    wait = best - here.begin();
  }
  return wanted;
}

// A new wait wherever one between two of the grid's lets a policy on its stops earn over `ceiling`.
std::vector<Count> Survey::waits_wanted(const Grid& grid, double ceiling) const {
  const std::vector<Count>& waits = terrain_.waits();
  Table stage_gains(grid.stops.size() - 1, Numbers(waits.size()));
  Table so_far;
  for (std::size_t s = 0; s < stage_gains.size(); ++s) {
    for (Count j = grid.stops[s]; j < grid.stops[s + 1]; ++j)
      std::ranges::transform(stage_gains[s], at(gains_, j), stage_gains[s].begin(), std::plus());
    so_far.push_back(after_stage(s == 0 ? Numbers(waits.size(), start_) : so_far.back(), stage_gains[s]));
  }
  std::vector<Count> places = grid.waits;  // Of the grid's waits among the terrain's, and of their end.
  places.push_back(terrain_.span());
  for (Count& place : places) place = std::ranges::lower_bound(waits, place) - waits.begin();
  std::vector<Count> wanted;
  Numbers onward(waits.size());
  for (std::size_t s = stage_gains.size(); s-- > 0;) {
    for (std::size_t k = 0; k + 1 < places.size(); ++k) {
      const auto worth = [&](Count t) { return at(so_far[s], t) + at(onward, t); };
      // A stage that nothing depends on is equally good after any wait, and needs no more of them.
      const double to_beat = std::max(ceiling, std::max(worth(places[k]), worth(places[k + 1])) + 1e-12);
      Count t = places[k] + 1;
      while (t < places[k + 1] && worth(t) <= to_beat) ++t;
      if (t < places[k + 1]) wanted.push_back(at(waits, roundest_between(places[k], places[k + 1])));
    }
    double best = 0;
    for (std::size_t t = waits.size(); t-- > 0;)
      onward[t] = best = std::max(best, onward[t] + stage_gains[s][t]);
  }
  return wanted;
}

}  // namespace peakwait::solver
