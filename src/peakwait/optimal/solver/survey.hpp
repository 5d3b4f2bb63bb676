#pragma once

#include "peakwait/optimal/solver/payoffs.hpp"

// How strategies that were found on a grid do off it, which shows where the grid is too coarse.

namespace peakwait::solver {

/// A policy's ratio at every supply.
class PolicySurvey {
 public:
  PolicySurvey(const Terrain& terrain, const Grid& grid, const Table& departed);

  [[nodiscard]] double lower() const;
  /// Supplies to add, wherever the ratio between two of the grid's is below `floor`.
  [[nodiscard]] std::vector<Count> supplies_wanted(double floor) const;

 private:
  struct Dip {
    Count after;
    Count up_to;
    Count lowest_at = 0;
    double ratio = 2;
  };
  std::vector<Dip> dips_;
};

/// The best responses to weighted supplies, among all stops and all the terrain's waits.
class ResponseSurvey {
 public:
  ResponseSurvey(const Terrain& terrain, const Weights& weights);

  [[nodiscard]] double upper() const { return upper_; }
  /// Waits to add, wherever one between two of the grid's lets a policy on its stops earn over `ceiling`.
  [[nodiscard]] std::vector<Count> waits_wanted(const Grid& grid, double ceiling) const;
  /// The stops at which the best response pauses, if a pause off the grid's stops costs `fee`.
  [[nodiscard]] std::vector<Count> stops_wanted(const Grid& grid, double fee) const;

 private:
  const Terrain& terrain_;
  double start_ = 0;
  Table gains_;  // From each stop to the next, after each wait.
  double upper_ = 0;
};

}  // namespace peakwait::solver
