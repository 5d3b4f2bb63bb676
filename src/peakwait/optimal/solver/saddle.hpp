#pragma once

#include "peakwait/optimal/solver/payoffs.hpp"

namespace peakwait::solver {

/// Both players' strategies on a grid.
struct Point {
  Table departed;   ///< Pr[T ≤ t] for each stage.
  Numbers weights;  ///< The adversary's, on the share of OPT at each supply. They sum to 1.
  Table tolls;      ///< The multipliers that keep each stage from beginning before the one before it.
};

/// The primal-dual hybrid gradient method, with Halpern's anchoring, on the game of policy against supply.
class Saddle {
 public:
  Saddle(const Terrain& terrain, Grid grid);

  /// Goes on from the same strategies on a grid that contains the present one.
  void move_to(Grid finer);
  /// Takes steps, anchored at the present point, until they have settled or there have been `most`.
  void advance(Count most, const std::function<bool()>& must_stop);

  [[nodiscard]] const Grid& grid() const { return payoffs_.grid(); }
  /// The arithmetic done so far, in units of a few nanoseconds.
  [[nodiscard]] Count work() const { return work_; }
  [[nodiscard]] Count steps() const { return steps_; }
  /// The present Pr[T ≤ t], lowered where a stage is ahead of the one before.
  [[nodiscard]] Table policy() const;
  [[nodiscard]] const Numbers& weights() const { return point_.weights; }
  /// The policy's worst ratio at the grid's supplies.
  [[nodiscard]] double lower() const;
  /// The best response to the weights among the grid's policies.
  [[nodiscard]] double upper() const;

 private:
  void choose_step_sizes();
  void learn_scales(const Point& before);
  void step(const Point& from, Point& to) const;
  /// The squares of the policy's and the adversary's distances, in the norm of the step sizes.
  [[nodiscard]] std::pair<double, double> distances(const Point& a, const Point& b) const;

  const Terrain& terrain_;
  Payoffs payoffs_;
  Point point_;
  Table stiffness_;  // The inverse step size of each Pr[T ≤ t].
  Numbers weight_steps_;
  Table toll_steps_;
  Table unrest_;        // How far each Pr[T ≤ t] has lately moved, against the mean.
  double balance_ = 1;  // The adversary's steps against the policy's.
  double ratio_ = 0;    // An estimate, which leaves little for the projection of the weights to do.
  Count steps_ = 0;
  Count work_ = 0;
};

}  // namespace peakwait::solver
