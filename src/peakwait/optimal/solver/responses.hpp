#pragma once

#include "peakwait/optimal/solver/terrain.hpp"

namespace peakwait::solver {

/// The best schedules against weighted supplies, by dynamic programming over (stop, wait).
class Responses {
 public:
  Responses(const Terrain& terrain, const Weights& weights);

  /// The weighted revenue of the best one, which estimates an upper bound on the ratio.
  [[nodiscard]] double value() const;
  [[nodiscard]] Waits best() const;
  /// About `most` schedules worth more than `floor`, each the best to use some one wait.
  [[nodiscard]] std::vector<Waits> better_than(double floor, Count most) const;

 private:
  using Grid = std::vector<std::vector<double>>;  // By stop, then by position among the waits.
  [[nodiscard]] Waits through(std::size_t stop, std::size_t wait, const Grid& onward) const;

  const Terrain& terrain_;
  Grid gain_;    // From this stop to the next.
  Grid so_far_;  // The best revenue up to the next stop.
};

/// The legs of a schedule. It breaks at each of `breaks` too, so that legs of different schedules combine.
std::vector<Leg> legs_of(const Waits& schedule, const std::vector<bool>& breaks, const Terrain& terrain);

}  // namespace peakwait::solver
