#pragma once

#include <algorithm>

#include "peakwait/optimal/solver/saddle.hpp"

namespace peakwait::solver {

/// One stage, and a few waits and supplies to each doubling.
Grid first_grid(const Terrain& terrain);

/// How the strategies that were found on a grid do off it, which shows where the grid is too coarse.
class Survey {
 public:
  Survey(const Terrain& terrain, const Saddle& saddle);

  /// The policy's worst ratio over all supplies.
  [[nodiscard]] double lower() const { return std::ranges::min(dips_); }
  /// The best response to the weights, among all stops and all the terrain's waits.
  [[nodiscard]] double upper() const { return upper_; }
  /// Adds what would narrow the gap by a fair share of it, while a step and the certificate stay affordable.
  [[nodiscard]] Grid finer_grid() const;

 private:
  [[nodiscard]] std::vector<Count> stops_wanted(double fee) const;
  [[nodiscard]] std::vector<Count> waits_wanted(const Grid& grid, double ceiling) const;

  const Terrain& terrain_;
  const Saddle& saddle_;
  Numbers dips_;      // The policy's lowest ratio on the way to each of the grid's supplies.
  double start_ = 0;  // The weighted revenue at the first stop.
  Table gains_;       // What is added to it from each stop to the next, after each of the terrain's waits.
  double upper_ = 0;
};

}  // namespace peakwait::solver
