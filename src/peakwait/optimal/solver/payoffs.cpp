#include <array>
#include <cmath>
#include <cstring>
#include <span>

#include "peakwait/optimal/solver/solver.hpp"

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

Terrain::Terrain(const BidProfile& bids, Count most_waits) : bids_(bids), stops_(stops_of(bids)) {
  const Rational top = bids.revenue(deadline());
  for (const auto& tier : bids.tiers()) prices_.push_back((tier.price / top).to_double());
  for (const Count stop : stops_) records_.push_back(std::max(records_.back(), f(stop)));
  Count fineness = most_waits;  // Each step is this part of the wait so far, and at least 1.
  do {
    waits_ = {0};
    while (waits_.back() < deadline())
      waits_.push_back(std::min(deadline(), waits_.back() + 1 + waits_.back() / fineness));
    fineness = fineness * 9 / 10;
  } while (std::ssize(waits_) > most_waits + 1 && fineness > 0);
}

double Terrain::opt(Count supply) const {
  return std::max(at(records_, std::ranges::upper_bound(stops_, supply) - stops_.begin()), f(supply));
}

std::vector<Bend> Terrain::bends(Count from, Count to, Steps steps) const {
  std::vector<Bend> found;
  double gained = 0;
  double slope = 0;
  double level = 0;
  const auto continue_from = [&](Count x, double new_slope) {
    const double new_level = gained - new_slope * static_cast<double>(x);
    found.push_back(
        {x, new_slope - std::exchange(slope, new_slope), new_level - std::exchange(level, new_level)});
  };
  for (auto tier = bids_.tier_of(stop(from)); tier->end < stop(to);) {
    const Count first = (++tier)->before + 1;
    const double step = f(first) - f(first - 1);
    gained += steps == Steps::with_sign ? step : std::abs(step);
    continue_from(first, tier->quantity() > 1 ? f(first) / static_cast<double>(first) : 0);
    gained += f(tier->end) - f(first);
  }
  continue_from(stop(to) + 1, 0);
  return found;
}

Tails::Tails(const std::vector<Count>& supplies, const Numbers& weights)
    : weight(supplies.size() + 1), moment(supplies.size() + 1) {
  for (std::size_t i = supplies.size(); i-- > 0;) {
    weight[i] = weight[i + 1] + weights[i];
    moment[i] = moment[i + 1] + weights[i] * static_cast<double>(supplies[i]);
  }
}

Payoffs::Payoffs(const Terrain& terrain, Grid grid, Steps steps) : grid_(std::move(grid)) {
  const auto& [stops, waits, supplies] = grid_;
  for (const Count supply : supplies) {
    opt_.push_back(terrain.opt(supply));
    start_.push_back(terrain.f(terrain.stop(0)) / opt_.back());
  }
  const bool has_every_count = std::ssize(supplies) == terrain.span() && std::ssize(waits) == terrain.span();
  for (std::size_t s = 0; s + 1 < stops.size(); ++s) {
    Stage& stage = stages_.emplace_back();
    const Count low = terrain.stop(stops[s]);
    const Count high = terrain.stop(stops[s + 1]);
    const std::vector<Bend> bends = terrain.bends(stops[s], stops[s + 1], steps);
    stage.waits = crossing_of(bends.front()).first_supply.size();
    if (has_every_count && high - low < 10 * std::ssize(bends)) {
      for (Count x = low; x < high; ++x) {
        const double step = terrain.f(x + 1) - terrain.f(x);
        stage.each_step.push_back(steps == Steps::with_sign ? step : std::abs(step));
      }
    } else {
      for (const Bend& bend : bends) stage.crossings.push_back(crossing_of(bend));
    }
    const Count passes = 5 + std::ssize(stage.each_step) / 10 + std::ssize(stage.crossings);
    work_ += passes * std::ssize(supplies) / 2 + passes * static_cast<Count>(stage.waits) / 2;
  }
}

Payoffs::Crossing Payoffs::crossing_of(const Bend& bend) const {
  const auto& [stops, waits, supplies] = grid_;
  Crossing crossing{bend, {}, {}};
  std::uint32_t k = 0;
  for (std::uint32_t i = 0; i < supplies.size(); ++i) {
    for (; k < waits.size() && waits[k] + bend.from <= supplies[i]; ++k) crossing.first_supply.push_back(i);
    if (k > 0) crossing.last_wait.push_back(k - 1);
  }
  return crossing;
}

Table Payoffs::filled(double value) const {
  Table table;
  table.reserve(stages_.size());
  for (const Stage& stage : stages_) table.emplace_back(stage.waits, value);
  return table;
}

Numbers Payoffs::shares(const Table& departed) const {
  Numbers slope(opt_.size());
  Numbers level(opt_.size());
  Numbers backwards(opt_.size());      // What the convolutions give, from the last supply down.
  Numbers waited(grid_.waits.size());  // E[T; T ≤ t]
  for (std::size_t s = 0; s < stages_.size(); ++s) {
    const Numbers& by = departed[s];
    if (stages_[s].crossings.empty()) {
      add_correlation(stages_[s].each_step, {by.rbegin(), by.rend()}, std::span(backwards).first(by.size()));
      continue;
    }
    double sum = 0;
    for (std::size_t k = 1; k < by.size(); ++k)
      waited[k] = sum += (by[k] - by[k - 1]) * static_cast<double>(grid_.waits[k]);
    for (const Crossing& crossing : stages_[s].crossings) {
      const Bend bend = crossing.bend;  // A copy stays in registers.
      std::size_t i = opt_.size() - crossing.last_wait.size();
      for (const std::uint32_t k : crossing.last_wait) {
        const double probability = by[k];
        level[i] += bend.level * probability - bend.slope * waited[k];
        slope[i++] += bend.slope * probability;
      }
    }
  }
  for (std::size_t i = 0, last = level.size() - 1; i <= last; ++i)
    level[i] = (backwards[last - i] + level[i] + slope[i] * static_cast<double>(grid_.supplies[i])) / opt_[i];
  return level;
}

Table Payoffs::slopes(const Numbers& weights) const {
  const Numbers per_revenue = on_revenue(weights);
  const Tails tails(grid_.supplies, per_revenue);
  Table table = filled(0);
  for (std::size_t s = 0; s < stages_.size(); ++s) {
    Numbers& gain = table[s];
    if (stages_[s].crossings.empty()) {
      add_correlation(stages_[s].each_step, {per_revenue.end() - std::ssize(gain), per_revenue.end()}, gain);
      continue;
    }
    for (const Crossing& crossing : stages_[s].crossings) {
      const Bend bend = crossing.bend;
      for (std::size_t k = 0; k < crossing.first_supply.size(); ++k)
        gain[k] += tails.gain(bend, grid_.waits[k], crossing.first_supply[k]);
    }
    for (std::size_t k = 0; k + 1 < gain.size(); ++k) gain[k] -= gain[k + 1];
  }
  return table;
}

Numbers Payoffs::on_revenue(Numbers weights) const {
  std::ranges::transform(weights, opt_, weights.begin(), std::divides());
  return weights;
}

}  // namespace peakwait::solver
