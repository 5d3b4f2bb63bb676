#include "peakwait/optimal/solver/network.hpp"

#include <algorithm>

#include "peakwait/optimal/solver/responses.hpp"

namespace peakwait::solver {
namespace {

/// Every supply at which this flow's ratio can be at its lowest, or nearly.
std::vector<Count> supplies_to_watch(const Terrain& terrain, const Flow& flow) {
  if (!terrain.coarse()) return {terrain.waits().begin() + 1, terrain.waits().end()};
  std::vector<Count> supplies;
  for (Count j = 0; j <= terrain.last_stop(); ++j) supplies.push_back(terrain.stop(j));
  for (const auto& [leg, probability] : flow) {
    for (auto tier = terrain.bids().tier_of(terrain.stop(leg.from)); tier->end < terrain.stop(leg.to);
         ++tier) {
      supplies.push_back(std::min(leg.wait + tier->end + 1, terrain.deadline()));
    }
  }
  std::ranges::sort(supplies);
  supplies.erase(std::unique(supplies.begin(), supplies.end()), supplies.end());
  return supplies;
}

}  // namespace

Network::Network(const Terrain& terrain)
    : terrain_(terrain),
      rows_(ratio_rows_for(terrain, program_)),
      junctions_(static_cast<std::size_t>(terrain.last_stop())) {
  if (terrain.last_stop() < 30)
    breaks_.resize(junctions_.size());  // With many stops, short legs are too many.
  junction(0, 0);
}

/// What leaves is at most what arrives; the rest stays for ever. Everything starts at the first stop.
int Network::junction(Count stop, Count wait) {
  auto& rows = at(junctions_, stop);
  const auto [here, added] = rows.try_emplace(wait);
  if (!added) return here->second;
  here->second = program_.add_row(-LinearProgram::unbounded, stop == 0 && wait == 0 ? 1 : 0);
  if (here != rows.begin()) program_.add_column({{std::prev(here)->second, 1}, {here->second, -1}});
  if (std::next(here) != rows.end()) program_.add_column({{here->second, 1}, {std::next(here)->second, -1}});
  return here->second;
}

bool Network::add(const Waits& schedule) {
  const std::size_t before = legs_.size();
  for (const Leg& leg : legs_of(schedule, breaks_, terrain_)) {
    if (!breaks_.empty()) at(breaks_, leg.from) = true;
    if (legs_.contains(leg)) continue;
    LinearProgram::Entries column = rows_->entries(leg);
    column.emplace_back(junction(leg.from, leg.wait), 1);
    if (leg.to < terrain_.last_stop() && leg.wait + terrain_.stop(leg.to) < terrain_.deadline())
      column.emplace_back(junction(leg.to, leg.wait), -1);
    legs_[leg] = program_.add_column(column);
  }
  return legs_.size() > before;
}

bool Network::solve(const std::function<double()>& seconds_left) {
  do {
    const double seconds = seconds_left();
    if (seconds <= 0 || !program_.solve(seconds)) return false;
  } while (rows_->enforce(neglected_supplies(), legs_));
  return true;
}

Flow Network::flow() const {
  Flow flow;
  for (const auto& [leg, column] : legs_) {
    if (program_.value(column) > 1e-13) flow[leg] = program_.value(column);
  }
  return flow;
}

/// A spread of the supplies at which the solution falls short of its own ratio, the worst among them.
std::vector<Count> Network::neglected_supplies() const {
  const Flow solution = flow();
  const std::vector<Count> supplies = supplies_to_watch(terrain_, solution);
  std::vector<double> revenues(supplies.size());
  for (const auto& [leg, probability] : solution) {
    for (std::size_t k = 0; k < supplies.size(); ++k)
      revenues[k] += probability * terrain_.gain(leg, supplies[k]);
  }
  std::vector<std::pair<double, Count>> short_of_it;
  for (std::size_t k = 0; k < supplies.size(); ++k) {
    const double share = (terrain_.start(supplies[k]) + revenues[k]) / terrain_.opt(supplies[k]);
    if (share < ratio() - terrain_.tolerance() / 10) short_of_it.emplace_back(share, supplies[k]);
  }
  std::ranges::sort(short_of_it);
  std::vector<Count> chosen;
  for (std::size_t k = 0; k < short_of_it.size(); k += 1 + short_of_it.size() / 50)
    chosen.push_back(short_of_it[k].second);
  return chosen;
}

}  // namespace peakwait::solver
