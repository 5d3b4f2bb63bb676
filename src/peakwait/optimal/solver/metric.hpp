#pragma once

#include "peakwait/optimal/solver/payoffs.hpp"

namespace peakwait::solver {

/// Both players' strategies on a grid.
struct Point {
  Table departed;   ///< The policy's: Pr[T ≤ t] for each stage.
  Numbers weights;  ///< The adversary's, on the share of OPT at each supply. They sum to 1.
  Table tolls;      ///< The adversary's charge on a stage for beginning before the one before it.
};

/// The size of a step in each coordinate of a `Point`, which also says what is near. These are Pock and
/// Chambolle's sizes, which converge however the rows and columns are scaled: the scales only set the speed.
class Metric {
 public:
  struct Squares {
    double policy = 0;
    double adversary = 0;
  };

  void use_grid(const Terrain& terrain, const Grid& grid);
  /// Chooses the sizes for a run of steps from this point.
  void fit(const Point& point);
  /// Adapts the scales to what that run did.
  void learn(const Point& before, const Point& after);
  [[nodiscard]] Squares distances(const Point& a, const Point& b) const;

  Table stiffness;  ///< The inverse of the step of each Pr[T ≤ t].
  Numbers weight_steps;
  Table toll_steps;

 private:
  std::optional<Payoffs> magnitudes_;
  Table unrest_;        // How far each Pr[T ≤ t] has lately moved, against the mean. It scales a column.
  double balance_ = 1;  // The adversary's steps against the policy's. With its weight, it scales a row.
};

/// Moves to the nearest values in 0…1 that never decrease.
void project_on_distribution_functions(Numbers& values, const Numbers& stiffness);

/// Moves to the nearest values that are not negative and sum to 1.
void project_on_probabilities(Numbers& values, const Numbers& steps);

}  // namespace peakwait::solver
