#include "peakwait/optimal/solver/payoffs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <span>

namespace peakwait::solver {
namespace {

/// Adds Σ_b `taps`[b]·`values`[i + b] to each `sums`[i]. Values past the end are zero.
void add_correlation(const Numbers& taps, Numbers values, std::span<double> sums) {
  using Pair [[gnu::vector_size(2 * sizeof(double))]] = double;
  constexpr std::size_t width = 16;  // So many sums stay in vector registers.
  const std::size_t size = values.size();
  values.resize(size + width);
  for (std::size_t first = 0; first < sums.size(); first += width) {
    std::array<Pair, width / 2> block = {};
    for (std::size_t b = 0; b < std::min(taps.size(), size - first); ++b) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < width / 2; ++i) {
        Pair pair;
        std::memcpy(&pair, &values[first + b + 2 * i], sizeof pair);
        block[i] += taps[b] * pair;
      }
    }
    for (std::size_t i = 0; i < width && first + i < sums.size(); ++i) sums[first + i] += block[i / 2][i % 2];
  }
}

}  // namespace

std::vector<Bend> bends_between(const Terrain& terrain, Count from, Count to, Steps steps) {
  std::vector<Bend> bends;
  double gained = 0;
  double slope = 0;
  double level = 0;
  const auto continue_from = [&](Count x, double new_slope) {
    const double new_level = gained - new_slope * static_cast<double>(x);
    bends.push_back(
        {x, new_slope - std::exchange(slope, new_slope), new_level - std::exchange(level, new_level)});
  };
  for (auto tier = terrain.bids().tier_of(terrain.stop(from)); tier->end < terrain.stop(to);) {
    const Count first = (++tier)->before + 1;
    const double step = terrain.f(first) - terrain.f(first - 1);
    gained += steps == Steps::with_sign ? step : std::abs(step);
    continue_from(first, tier->quantity() > 1 ? terrain.f(first) / static_cast<double>(first) : 0);
    gained += terrain.f(tier->end) - terrain.f(first);
  }
  continue_from(terrain.stop(to) + 1, 0);
  return bends;
}

Tails::Tails(const std::vector<Count>& counts, const Numbers& weights)
    : weight(counts.size() + 1), moment(counts.size() + 1) {
  for (std::size_t i = counts.size(); i-- > 0;) {
    weight[i] = weight[i + 1] + weights[i];
    moment[i] = moment[i + 1] + weights[i] * static_cast<double>(counts[i]);
  }
}

Payoffs::Payoffs(const Terrain& terrain, Grid grid) : grid_(std::move(grid)) {
  for (const Count supply : grid_.supplies) {
    opt_.push_back(terrain.opt(supply));
    start_.push_back(terrain.start(supply) / opt_.back());
  }
  const Count span = terrain.deadline() - terrain.stop(0);
  const bool has_every_count = std::ssize(grid_.supplies) == span && std::ssize(grid_.waits) == span;
  for (std::size_t s = 0; s + 1 < grid_.stops.size(); ++s) {
    Stage& stage = stages_.emplace_back();
    const Count low = terrain.stop(grid_.stops[s]);
    const Count high = terrain.stop(grid_.stops[s + 1]);
    stage.waits = crossing_at(low + 1).first_supply.size();
    for (const Steps steps : {Steps::with_sign, Steps::absolute})
      stage.bends[steps] = bends_between(terrain, grid_.stops[s], grid_.stops[s + 1], steps);
    if (has_every_count && high - low < 10 * std::ssize(stage.bends[Steps::with_sign])) {
      for (Count x = low; x < high; ++x) {
        stage.each_step[Steps::with_sign].push_back(terrain.f(x + 1) - terrain.f(x));
        stage.each_step[Steps::absolute].push_back(std::abs(terrain.f(x + 1) - terrain.f(x)));
      }
    } else {
      for (const Bend& bend : stage.bends[Steps::with_sign])
        stage.crossings.push_back(crossing_at(bend.from));
    }
    const Count passes = 5 + (stage.crossings.empty() ? (high - low) / 10 : std::ssize(stage.crossings));
    work_ += passes * std::ssize(grid_.supplies) / 2 + passes * static_cast<Count>(stage.waits) / 2;
  }
}

Payoffs::Crossing Payoffs::crossing_at(Count from) const {
  const auto& [stops, waits, supplies] = grid_;
  Crossing crossing;
  std::uint32_t k = 0;
  for (std::uint32_t i = 0; i < supplies.size(); ++i) {
    for (; k < waits.size() && waits[k] + from <= supplies[i]; ++k) crossing.first_supply.push_back(i);
    if (k > 0) crossing.last_wait.push_back(k - 1);
  }
  return crossing;
}

Table Payoffs::filled(double value) const {
  Table table;
  for (const Stage& stage : stages_) table.emplace_back(stage.waits, value);
  return table;
}

Numbers Payoffs::shares(const Table& departed, Steps steps) const {
  Numbers slope(opt_.size());
  Numbers level(opt_.size());
  Numbers backwards(opt_.size());      // What the convolutions give, from the last supply down.
  Numbers waited(grid_.waits.size());  // E[T; T ≤ t]
  for (std::size_t s = 0; s < stages_.size(); ++s) {
    const Numbers& by = departed[s];
    if (stages_[s].crossings.empty()) {
      add_correlation(stages_[s].each_step.at(steps), {by.rbegin(), by.rend()},
                      std::span(backwards).first(by.size()));
      continue;
    }
    double sum = 0;
    for (std::size_t k = 1; k < by.size(); ++k)
      waited[k] = sum += (by[k] - by[k - 1]) * static_cast<double>(grid_.waits[k]);
    for (std::size_t b = 0; b < stages_[s].crossings.size(); ++b) {
      const Bend bend = stages_[s].bends.at(steps)[b];
      const auto& last_wait = stages_[s].crossings[b].last_wait;
      std::size_t i = opt_.size() - last_wait.size();
      for (const std::uint32_t k : last_wait) {
        const double probability = by[k];
        level[i] += bend.level * probability - bend.slope * waited[k];
        slope[i++] += bend.slope * probability;
      }
    }
  }
  for (std::size_t i = 0; i < level.size(); ++i)
    level[i] =
        (backwards[level.size() - 1 - i] + level[i] + slope[i] * static_cast<double>(grid_.supplies[i])) /
        opt_[i];
  return level;
}

Table Payoffs::slopes(const Numbers& weights, Steps steps) const {
  Numbers per_revenue = weights;
  for (std::size_t i = 0; i < opt_.size(); ++i) per_revenue[i] /= opt_[i];
  const Tails tails(grid_.supplies, per_revenue);
  Table table = filled(0);
  for (std::size_t s = 0; s < stages_.size(); ++s) {
    Numbers& gain = table[s];
    if (stages_[s].crossings.empty()) {
      add_correlation(stages_[s].each_step.at(steps),
                      {per_revenue.end() - std::ssize(gain), per_revenue.end()}, gain);
      continue;
    }
    for (std::size_t b = 0; b < stages_[s].crossings.size(); ++b) {
      const Bend bend = stages_[s].bends.at(steps)[b];
      std::size_t k = 0;
      for (const std::uint32_t i : stages_[s].crossings[b].first_supply) {
        gain[k] += bend.slope * tails.moment[i] +
                   (bend.level - bend.slope * static_cast<double>(grid_.waits[k])) * tails.weight[i];
        ++k;
      }
    }
    for (std::size_t k = 0; k + 1 < gain.size(); ++k) gain[k] -= gain[k + 1];
  }
  return table;
}

}  // namespace peakwait::solver
