#include "peakwait/optimal/solver/survey.hpp"

#include <algorithm>
#include <bit>

namespace peakwait::solver {
namespace {

/// The multiple of the highest power of two in `after` + 1 … `up_to`. Grids that are split there stay
/// aligned.
Count roundest(Count after, Count up_to) {
  const auto unit = static_cast<Count>(std::bit_floor(static_cast<std::uint64_t>(after ^ up_to)));
  return up_to & -unit;
}

/// The expected revenue as a function of the supply, with an empty bend wherever else the ratio can be least.
std::vector<Bend> expected_bends(const Terrain& terrain, const Grid& grid, const Table& departed) {
  std::vector<Bend> bends;
  for (std::size_t s = 0; s < departed.size(); ++s) {
    for (const auto& [from, slope, level] : bends_between(terrain, grid.stops[s], grid.stops[s + 1])) {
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
  return bends;
}

/// Adds a stage's gains to the best revenue so far after each wait. A pause before it costs `fee`.
void go_through(const Numbers& gains, double fee, Numbers& best) {
  double paused = -1;
  for (std::size_t t = 0; t < best.size(); ++t) {
    paused = std::max(paused, best[t] - fee);
    best[t] = std::max(paused, best[t]) + gains[t];
  }
}

}  // namespace

PolicySurvey::PolicySurvey(const Terrain& terrain, const Grid& grid, const Table& departed) {
  Count after = terrain.stop(0);
  for (const Count supply : grid.supplies) dips_.push_back({std::exchange(after, supply), supply});
  const std::vector<Bend> bends = expected_bends(terrain, grid, departed);
  auto dip = dips_.begin();
  long double slope = 0;
  long double level = terrain.f(terrain.stop(0));
  for (std::size_t b = 0; b < bends.size(); ++b) {
    const Count supply = bends[b].from;
    slope += bends[b].slope;
    level += bends[b].level;
    if (b + 1 < bends.size() && bends[b + 1].from == supply) continue;
    while (dip->up_to < supply) ++dip;
    const double share = static_cast<double>(slope * supply + level) / terrain.opt(supply);
    if (share < dip->ratio) std::tie(dip->ratio, dip->lowest_at) = std::pair{share, supply};
  }
}

double PolicySurvey::lower() const { return std::ranges::min(dips_, {}, &Dip::ratio).ratio; }

std::vector<Count> PolicySurvey::supplies_wanted(double floor) const {
  std::vector<Count> wanted;
  for (const Dip& dip : dips_) {
    if (dip.ratio >= floor || dip.lowest_at == dip.up_to) continue;
    wanted.push_back(roundest(dip.after, dip.up_to - 1));
  }
  return wanted;
}

ResponseSurvey::ResponseSurvey(const Terrain& terrain, const Weights& weights) : terrain_(terrain) {
  std::vector<Count> supplies;
  Numbers amounts;
  for (const auto& [supply, weight] : weights) {
    supplies.push_back(supply);
    amounts.push_back(weight);
    start_ += weight * terrain.start(supply);
  }
  const Tails tails(supplies, amounts);
  const std::vector<Count>& waits = terrain.waits();
  Numbers best(waits.size(), start_);
  for (Count j = 0; j < terrain.last_stop(); ++j) {
    Numbers& gain = gains_.emplace_back(waits.size());
    for (const auto& [from, slope, level] : bends_between(terrain, j, j + 1)) {
      for (std::size_t t = 0, i = 0; waits[t] + from <= supplies.back(); ++t) {
        while (supplies[i] < waits[t] + from) ++i;
        gain[t] +=
            slope * tails.moment[i] + (level - slope * static_cast<double>(waits[t])) * tails.weight[i];
      }
    }
    go_through(gain, 0, best);
  }
  upper_ = std::ranges::max(best);
}

std::vector<Count> ResponseSurvey::waits_wanted(const Grid& grid, double ceiling) const {
  const std::vector<Count>& waits = terrain_.waits();
  Table stage_gains(grid.stops.size() - 1, Numbers(waits.size()));
  Table so_far;
  for (std::size_t s = 0; s < stage_gains.size(); ++s) {
    for (Count j = grid.stops[s]; j < grid.stops[s + 1]; ++j)
      std::ranges::transform(stage_gains[s], at(gains_, j), stage_gains[s].begin(), std::plus());
    so_far.push_back(s == 0 ? Numbers(waits.size(), start_) : so_far.back());
    go_through(stage_gains[s], 0, so_far.back());
  }
  std::vector<Count> places;  // Of the grid's waits among the terrain's.
  places.reserve(grid.waits.size() + 1);
  for (const Count wait : grid.waits) places.push_back(std::ranges::lower_bound(waits, wait) - waits.begin());
  places.push_back(std::ranges::lower_bound(waits, terrain_.deadline() - terrain_.stop(0)) - waits.begin());
  std::vector<Count> wanted;
  Numbers onward(waits.size());
  for (std::size_t s = stage_gains.size(); s-- > 0;) {
    for (std::size_t k = 0; k + 1 < places.size(); ++k) {
      const auto worth = [&](Count t) { return at(so_far[s], t) + at(onward, t); };
      // A stage that nothing depends on is equally good after any wait, and needs no more of them.
      const double to_beat = std::max(ceiling, std::max(worth(places[k]), worth(places[k + 1])) + 1e-12);
      Count t = places[k] + 1;
      while (t < places[k + 1] && worth(t) <= to_beat) ++t;
      if (t < places[k + 1]) wanted.push_back(at(waits, roundest(places[k], places[k + 1] - 1)));
    }
    double best = 0;
    for (std::size_t t = waits.size(); t-- > 0;)
      onward[t] = best = std::max(best, onward[t] + stage_gains[s][t]);
  }
  return wanted;
}

std::vector<Count> ResponseSurvey::stops_wanted(const Grid& grid, double fee) const {
  const auto fee_at = [&](Count j) { return std::ranges::binary_search(grid.stops, j) ? 0 : fee; };
  Table arriving = {Numbers(terrain_.waits().size())};
  for (Count j = 0; j < terrain_.last_stop(); ++j) {
    arriving.push_back(arriving.back());
    go_through(at(gains_, j), fee_at(j), arriving.back());
  }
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

}  // namespace peakwait::solver
