#pragma once

#include "peakwait/optimal/solver/terrain.hpp"

namespace peakwait::solver {

/// The best strategies found, each with the bound that it seems to give.
struct Approximation {
  Flow flow;
  Weights weights;
  double lower = 0;
  double upper = 2;
  bool finished = false;
};

/// Solves the game on a grid of stops, waits and supplies, which grows where it limits the gap.
/// `must_stop` is told the work so far, in the unit of `Effort::steps`.
Approximation solve_by_refinement(const Terrain& terrain, double tolerance,
                                  const std::function<bool(Count steps)>& must_stop,
                                  const std::function<void(double gap)>& progress);

}  // namespace peakwait::solver
