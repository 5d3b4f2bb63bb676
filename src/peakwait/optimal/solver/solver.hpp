#pragma once

#include <algorithm>

#include "peakwait/optimal/optimum.hpp"

// This folder works in floating point, and nothing in it is trusted. It only proposes. `Saddle` solves the
// program on a grid, `Survey` says where that grid must grow, and `propose` takes turns between the two.

namespace peakwait::solver {

/// A policy and a distribution of supplies that seem best. The certificate's bounds are left at 0 and 1.
Optimum propose(const BidProfile& bids, const Effort& effort);

using Numbers = std::vector<double>;
/// By stage, then by position among the waits.
using Table = std::vector<Numbers>;

/// From the count `from` on, a function of the count x has `slope`·x + `level` added to it.
struct Bend {
  Count from;
  double slope;
  double level;
};

/// What is summed between two stops: the steps of f, or their absolute values.
enum class Steps { with_sign, absolute };

/// The revenue curve, scaled to a highest peak of 1, and the waits to choose from. Stops are numbered from 0.
class Terrain {
 public:
  /// The bids must outlive it.
  Terrain(const BidProfile& bids, Count most_waits);

  [[nodiscard]] double f(Count x) const { return static_cast<double>(x) * at(prices_, tiers_before(x)); }
  [[nodiscard]] double opt(Count supply) const;
  /// The revenue gained between two stops, as a function of the supply less the wait.
  [[nodiscard]] std::vector<Bend> bends(Count from, Count to, Steps steps = Steps::with_sign) const;

  [[nodiscard]] Count tiers_before(Count x) const { return bids_.tier_of(x) - bids_.tiers().begin(); }
  [[nodiscard]] Count stop(Count j) const { return at(stops_, j); }
  [[nodiscard]] Count last_stop() const { return std::ssize(stops_) - 1; }
  [[nodiscard]] Count deadline() const { return stops_.back(); }
  /// The counts after the first stop, which every policy reaches at once.
  [[nodiscard]] Count span() const { return deadline() - stop(0); }
  /// From 0 to the deadline, which stands for never: all, or else evenly spaced on a logarithmic scale.
  [[nodiscard]] const std::vector<Count>& waits() const { return waits_; }
  [[nodiscard]] bool coarse() const { return std::ssize(waits_) <= deadline(); }

 private:
  const BidProfile& bids_;
  std::vector<Count> stops_;
  Numbers prices_;
  Numbers records_ = {0};  // The highest f, by the number of stops passed.
  std::vector<Count> waits_;
};

/// The part of the program that is being solved. Each list increases.
struct Grid {
  /// The stops at which a policy may pause, from 0, and then the last. A stage leads from one to the next.
  std::vector<Count> stops;
  std::vector<Count> waits;
  std::vector<Count> supplies;
  friend bool operator==(const Grid&, const Grid&) = default;
};

/// A weight for each of some supplies, summed from each position to the end.
struct Tails {
  Tails(const std::vector<Count>& supplies, const Numbers& weights);
  /// What a bend adds to the weighted revenue after this wait, if `first` is the first supply to reach it.
  [[nodiscard]] double gain(const Bend& bend, Count wait, std::size_t first) const {
    return bend.slope * moment[first] + (bend.level - bend.slope * static_cast<double>(wait)) * weight[first];
  }
  Numbers weight;
  Numbers moment;  ///< Of weight times supply.
};

/// The program's matrix on a grid. It is never formed: with running sums, a product takes one step for each
/// price and each supply or wait. Where nearly every copy has its own price, a plain convolution is quicker.
class Payoffs {
 public:
  Payoffs(const Terrain& terrain, Grid grid, Steps steps = Steps::with_sign);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  /// What a product each way costs, with a pass over its result, in units of a few nanoseconds.
  [[nodiscard]] Count work() const { return work_; }
  /// The value for each wait after which a stage can still begin before the deadline.
  [[nodiscard]] Table filled(double value) const;
  /// The share of OPT that the first stop earns at each supply.
  [[nodiscard]] const Numbers& start() const { return start_; }
  /// The share of OPT that the stages add at each supply, given Pr[T ≤ t] for each.
  [[nodiscard]] Numbers shares(const Table& departed) const;
  /// The transpose: the derivative of the weighted sum of `shares` by each Pr[T ≤ t].
  [[nodiscard]] Table slopes(const Numbers& weights) const;
  /// From weights on the share of OPT at each supply to weights on the revenue.
  [[nodiscard]] Numbers on_revenue(Numbers weights) const;

 private:
  /// A bend, and where it falls among the waits and the supplies.
  struct Crossing {
    Bend bend;
    std::vector<std::uint32_t> last_wait;     // For each of the last supplies, that reach the bend at all.
    std::vector<std::uint32_t> first_supply;  // For each of the first waits, likewise.
  };
  /// It has either crossings, or else each step of f.
  struct Stage {
    std::size_t waits = 0;
    std::vector<Crossing> crossings;
    Numbers each_step;
  };
  [[nodiscard]] Crossing crossing_of(const Bend& bend) const;

  Grid grid_;
  Numbers opt_;
  Numbers start_;
  std::vector<Stage> stages_;
  Count work_ = 0;
};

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
