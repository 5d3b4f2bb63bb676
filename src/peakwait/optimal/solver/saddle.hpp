#pragma once

#include "peakwait/optimal/solver/metric.hpp"

namespace peakwait::solver {

/// The game on a grid: the policy raises its weighted share of OPT, and the adversary lowers it. It is solved
/// by the primal-dual hybrid gradient method, with Halpern's anchoring.
class Saddle {
 public:
  Saddle(const Terrain& terrain, Grid grid);

  /// Takes steps, anchored at the present point, until they have settled or there have been `most`.
  /// `must_stop` is told the work of each, as `Payoffs` counts it. Returns how many were taken.
  Count advance(Count most, const std::function<bool(Count work)>& must_stop);
  /// Goes on from the same strategies on a grid that contains the present one.
  void move_to(Grid finer);

  [[nodiscard]] const Grid& grid() const { return payoffs_.grid(); }
  /// The present Pr[T ≤ t], lowered where a stage is ahead of the one before.
  [[nodiscard]] Table policy() const;
  /// The adversary's weight on the revenue at each supply. The weighted sum of OPT is 1.
  [[nodiscard]] Numbers weights() const { return payoffs_.on_revenue(point_.weights); }
  /// The policy's worst ratio at the grid's supplies.
  [[nodiscard]] double lower() const;
  /// The best response to the weights among the grid's policies.
  [[nodiscard]] double upper() const;

 private:
  Table move_policy(const Point& from);
  void move_adversary(const Point& from, const Table& foreseen, double ratio);

  const Terrain& terrain_;
  Payoffs payoffs_;
  Metric metric_;
  Point point_;
};

}  // namespace peakwait::solver
