#include "peakwait/optimal/solver/projections.hpp"

#include <algorithm>
#include <limits>

namespace peakwait::solver {

// Neighbours that are out of order are pooled, and take their weighted mean.
void project_on_distribution_functions(Numbers& values, const Numbers& stiffness) {
  struct Pool {
    double sum;
    double weight;
    std::size_t end;
  };
  std::vector<Pool> pools;
  pools.reserve(values.size());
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
void project_on_probabilities(Numbers& values, const Numbers& ease) {
  const auto improved = [&](double shift) {
    double sum = 0;
    double rate = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double counts = values[i] > shift * ease[i] ? 1 : 0;
      sum += counts * values[i];
      rate += counts * ease[i];
    }
    return rate > 0 ? (sum - 1) / rate : std::numeric_limits<double>::lowest();
  };
  double shift = improved(0);
  double next = improved(shift);
  while (next > shift) {
    shift = next;
    next = improved(shift);
  }
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = std::max(0.0, values[i] - shift * ease[i]);
}

}  // namespace peakwait::solver
