#include <cmath>
#include <limits>

#include "peakwait/optimal/solver/solver.hpp"

namespace peakwait::solver {
namespace {

template <class Visit>
void for_each_cell(const Table& table, const Visit& visit) {
  for (std::size_t s = 0; s < table.size(); ++s) {
    for (std::size_t k = 0; k < table[s].size(); ++k) visit(s, k);
  }
}

double squared(double x) { return x * x; }

}  // namespace

void Metric::use_grid(const Terrain& terrain, const Grid& grid) {
  unrest_ = magnitudes_.emplace(terrain, grid, Steps::absolute).filled(1);
}

// A coordinate's step is its own scale, over the sum of its entries in the matrix times their scales.
void Metric::fit(const Point& point) {
  const Numbers& weights = point.weights;
  const std::size_t last = weights.size() - 1;
  const double least_weight = 0.03 / static_cast<double>(weights.size());  // So that a weight can leave 0.
  const Numbers row_sums = magnitudes_->shares(unrest_);
  Numbers row_scales(weights.size());
  weight_steps.resize(weights.size());
  for (std::size_t i = 0; i <= last; ++i) {
    const double nearby = (weights[i == 0 ? 0 : i - 1] + weights[i] + weights[std::min(i + 1, last)]) / 3;
    row_scales[i] = balance_ * (nearby + least_weight);
    weight_steps[i] = row_scales[i] / std::max(row_sums[i], 1e-2);
  }

  Table column_sums = magnitudes_->slopes(row_scales);
  stiffness = toll_steps = magnitudes_->filled(0);
  for_each_cell(unrest_, [&](auto s, auto k) {
    stiffness[s][k] = column_sums[s][k] = std::max(column_sums[s][k], 1e-10 * balance_);
    if (s == 0) return;
    // A toll's row has two entries: this stage, and the one before.
    const double scale = (column_sums[s - 1][k] + column_sums[s][k]) / 20 + balance_ * point.tolls[s][k] / 10;
    stiffness[s - 1][k] += scale;
    stiffness[s][k] += scale;
    toll_steps[s][k] = scale / (unrest_[s - 1][k] + unrest_[s][k]);
  });
  for_each_cell(unrest_, [&](auto s, auto k) { stiffness[s][k] /= unrest_[s][k]; });
}

void Metric::learn(const Point& before, const Point& after) {
  const auto [policy, adversary] = distances(before, after);
  if (policy + adversary <= 0) return;
  // The two sides do best when they have about equally far to go. Where peaks nearly tie, one side stands
  // still while the other creeps, and the balance must grow huge.
  const double shift = std::clamp(std::sqrt(std::sqrt(0.6 * adversary / policy)), 1.0 / 8, 8.0);
  balance_ = std::clamp(balance_ * shift, 1e-2, 1e7);

  const auto moved = [&](auto s, auto k) { return std::abs(after.departed[s][k] - before.departed[s][k]); };
  double total = 0;
  double total_stiffness = 0;
  for_each_cell(unrest_, [&](auto s, auto k) {
    total += moved(s, k) * stiffness[s][k];
    total_stiffness += stiffness[s][k];
  });
  if (total <= 0) return;
  // Each scale goes only part of the way, and within limits, so that one odd run does little harm.
  for_each_cell(unrest_, [&](auto s, auto k) {
    const double against_mean = std::min(moved(s, k) * total_stiffness / total, 30.0);
    unrest_[s][k] = std::lerp(unrest_[s][k], 0.1 + 0.9 * against_mean, 0.3);
  });
}

Metric::Squares Metric::distances(const Point& a, const Point& b) const {
  Squares sums;
  for_each_cell(stiffness, [&](auto s, auto k) {
    sums.policy += squared(a.departed[s][k] - b.departed[s][k]) * stiffness[s][k];
    if (s > 0) sums.adversary += squared(a.tolls[s][k] - b.tolls[s][k]) / toll_steps[s][k];
  });
  for (std::size_t i = 0; i < weight_steps.size(); ++i)
    sums.adversary += squared(a.weights[i] - b.weights[i]) / weight_steps[i];
  return sums;
}

// Neighbours that are out of order are pooled, and take their weighted mean.
void project_on_distribution_functions(Numbers& values, const Numbers& stiffness) {
  struct Pool {
    double sum;
    double weight;
    std::size_t end;
  };
  thread_local std::vector<Pool> pools;  // On a small book, allocating it would take as long as the rest.
  pools.clear();
  for (std::size_t k = 0; k < values.size(); ++k) {
    double sum = values[k] * stiffness[k];
    double weight = stiffness[k];
    for (; !pools.empty() && pools.back().sum * weight >= sum * pools.back().weight; pools.pop_back()) {
      sum += pools.back().sum;
      weight += pools.back().weight;
    }
    pools.push_back({sum, weight, k + 1});
  }
  std::size_t k = 0;
  for (const auto& [sum, weight, end] : pools) {
    for (const double mean = std::clamp(sum / weight, 0.0, 1.0); k < end; ++k) values[k] = mean;
  }
}

// Newton's method for the common shift. The sum is convex in it, so after one step it only rises.
void project_on_probabilities(Numbers& values, const Numbers& steps) {
  const auto improved = [&](double shift) {
    double sum = 0;
    double rate = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double counts = values[i] > shift * steps[i] ? 1 : 0;
      sum += counts * values[i];
      rate += counts * steps[i];
    }
    return rate > 0 ? (sum - 1) / rate : std::numeric_limits<double>::lowest();
  };
  double shift = improved(0);
  double next = improved(shift);
  while (next > shift) {
    shift = next;
    next = improved(shift);
  }
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = std::max(0.0, values[i] - shift * steps[i]);
}

}  // namespace peakwait::solver
