#include "peakwait/optimal/solver/responses.hpp"

#include <algorithm>

namespace peakwait::solver {
namespace {

/// The position of the first largest value in `first`…`last`.
std::size_t best_among(const std::vector<double>& values, std::size_t first, std::size_t last) {
  std::size_t best = first;
  for (std::size_t t = first; t <= last; ++t) {
    if (values[t] > values[best]) best = t;
  }
  return best;
}

}  // namespace

Responses::Responses(const Terrain& terrain, const Weights& weights) : terrain_(terrain) {
  const std::vector<std::pair<Count, double>> supplies(weights.begin(), weights.end());
  std::vector<double> weight_from(supplies.size() + 1);
  double start = 0;
  for (std::size_t k = supplies.size(); k-- > 0;) {
    weight_from[k] = weight_from[k + 1] + supplies[k].second;
    start += supplies[k].second * terrain.start(supplies[k].first);
  }
  const std::vector<Count>& waits = terrain.waits();
  for (Count j = 0; j < terrain.last_stop(); ++j) {
    const Count low = terrain.stop(j);
    const Count high = terrain.stop(j + 1);
    auto& gain = gain_.emplace_back(waits.size());
    auto& so_far = so_far_.emplace_back(waits.size());
    double before = j == 0 ? start : 0;
    for (std::size_t t = 0, first = 0; t < waits.size(); ++t) {
      while (first < supplies.size() && supplies[first].first <= waits[t] + low) ++first;
      double sum = 0;
      std::size_t k = first;
      for (; k < supplies.size() && supplies[k].first < waits[t] + high; ++k)
        sum += supplies[k].second * terrain.f(supplies[k].first - waits[t]);
      gain[t] = sum + weight_from[k] * terrain.f(high) - weight_from[first] * terrain.f(low);
      if (j > 0) before = std::max(before, at(so_far_, j - 1)[t]);
      so_far[t] = before + gain[t];
    }
  }
}

double Responses::value() const { return std::ranges::max(so_far_.back()); }

Waits Responses::best() const {
  return through(so_far_.size() - 1, best_among(so_far_.back(), 0, so_far_.back().size() - 1), {});
}

Waits Responses::through(std::size_t stop, std::size_t wait, const Grid& onward) const {
  std::vector<std::size_t> chosen(so_far_.size(), wait);
  for (std::size_t j = stop; j-- > 0;) {
    const std::size_t best = best_among(so_far_[j], 0, chosen[j + 1]);
    chosen[j] = so_far_[j][best] > so_far_[j][chosen[j + 1]] ? best : chosen[j + 1];  // On a tie, no pause.
  }
  for (std::size_t j = stop + 1; j < chosen.size(); ++j)
    chosen[j] = best_among(onward[j], chosen[j - 1], onward[j].size() - 1);
  Waits schedule;
  for (const std::size_t t : chosen) schedule.push_back(terrain_.waits()[t]);
  return schedule;
}

std::vector<Waits> Responses::better_than(double floor, Count most) const {
  const std::size_t waits = terrain_.waits().size();
  Grid onward = gain_;  // The best gain from this stop to the end.
  struct Use {
    double value;
    std::size_t stop;
    std::size_t wait;
  };
  std::vector<Use> uses(waits, {floor, 0, 0});
  for (std::size_t j = onward.size(); j-- > 0;) {
    double later = 0;  // The last wait is never, which gains nothing.
    for (std::size_t t = waits; t-- > 0;) {
      if (j + 1 < onward.size()) later = std::max(later, onward[j + 1][t]);
      onward[j][t] += later;
      if (so_far_[j][t] + later > uses[t].value) uses[t] = {so_far_[j][t] + later, j, t};
    }
  }
  std::erase_if(uses, [&](const Use& use) { return use.value <= floor; });
  std::ranges::stable_sort(uses, std::greater{}, &Use::value);
  std::vector<Waits> schedules;
  for (Count k = 0; k < std::ssize(uses); k += 1 + std::ssize(uses) / most)
    schedules.push_back(through(at(uses, k).stop, at(uses, k).wait, onward));
  return schedules;
}

std::vector<Leg> legs_of(const Waits& schedule, const std::vector<bool>& breaks, const Terrain& terrain) {
  std::vector<Leg> legs;
  for (Count j = 0; j < std::ssize(schedule) && at(schedule, j) + terrain.stop(j) < terrain.deadline(); ++j) {
    if (legs.empty() || legs.back().wait != at(schedule, j) || (!breaks.empty() && at(breaks, j)))
      legs.push_back({at(schedule, j), j, j});
    ++legs.back().to;
  }
  return legs;
}

}  // namespace peakwait::solver
