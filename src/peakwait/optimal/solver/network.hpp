#pragma once

#include "peakwait/optimal/solver/ratio_rows.hpp"

namespace peakwait::solver {

/// The linear program on the legs met so far. Probability flows along legs, and along each stop from one
/// wait to the next, so any legs that fit together make a policy.
class Network {
 public:
  explicit Network(const Terrain& terrain);

  /// Returns whether the schedule brought a new leg.
  bool add(const Waits& schedule);
  /// Solves, and returns whether it finished in time. If so, `ratio` and `flow` hold at every supply.
  bool solve(const std::function<double()>& seconds_left);

  [[nodiscard]] double ratio() const { return program_.value(0); }
  [[nodiscard]] Count steps() const { return program_.steps(); }
  [[nodiscard]] Flow flow() const;
  [[nodiscard]] Weights weights() const { return rows_->weights(); }

 private:
  int junction(Count stop, Count wait);
  [[nodiscard]] std::vector<Count> neglected_supplies() const;

  const Terrain& terrain_;
  LinearProgram program_;
  std::unique_ptr<RatioRows> rows_;
  std::vector<std::map<Count, int>> junctions_;  // For each stop, the row that balances each wait.
  std::vector<bool> breaks_;
  std::map<Leg, int> legs_;
};

}  // namespace peakwait::solver
