#pragma once

#include "peakwait/optimal/solver/terrain.hpp"

namespace peakwait::solver {

using Numbers = std::vector<double>;
/// By stage, then by position among the waits.
using Table = std::vector<Numbers>;

/// The part of the program that is being solved. Each list increases.
struct Grid {
  /// The stops at which a policy may pause, from 0, and then the last. A stage leads from one to the next.
  std::vector<Count> stops;
  std::vector<Count> waits;
  std::vector<Count> supplies;
  friend bool operator==(const Grid&, const Grid&) = default;
};

/// From the count `from` on, a function of the count x has `slope`·x + `level` added to it.
struct Bend {
  Count from;
  double slope;
  double level;
};

/// What is summed along a stage: the steps of f, or their absolute values.
enum class Steps { with_sign, absolute };

/// The revenue gained between two stops, as a function of the supply less the wait.
std::vector<Bend> bends_between(const Terrain& terrain, Count from, Count to, Steps steps = Steps::with_sign);

/// A weight for each of some counts, summed from each position to the end.
struct Tails {
  Tails(const std::vector<Count>& counts, const Numbers& weights);
  Numbers weight;
  Numbers moment;  ///< Of weight times count.
};

/// The program's matrix on a grid. It is never formed: with running sums, a product takes one step for each
/// price and each supply or wait. Where nearly every copy has its own price, a plain convolution is quicker.
class Payoffs {
 public:
  Payoffs(const Terrain& terrain, Grid grid);

  [[nodiscard]] const Grid& grid() const { return grid_; }
  /// What a product each way costs, with a pass over its result, in units of a few nanoseconds.
  [[nodiscard]] Count work() const { return work_; }
  /// The value for each wait after which a stage can still begin before the deadline.
  [[nodiscard]] Table filled(double value) const;
  /// The share of OPT that the first stop earns at each supply.
  [[nodiscard]] const Numbers& start() const { return start_; }
  /// The share of OPT that the stages add at each supply, given Pr[T ≤ t] for each.
  [[nodiscard]] Numbers shares(const Table& departed, Steps steps = Steps::with_sign) const;
  /// The transpose: the derivative of the weighted sum of `shares` by each Pr[T ≤ t].
  [[nodiscard]] Table slopes(const Numbers& weights, Steps steps = Steps::with_sign) const;

 private:
  /// Where a bend falls among the waits and the supplies.
  struct Crossing {
    std::vector<std::uint32_t> last_wait;     // For each of the last supplies, that reach the bend at all.
    std::vector<std::uint32_t> first_supply;  // For each of the first waits, likewise.
  };
  /// It has either bends and their crossings, or else each step of f.
  struct Stage {
    std::size_t waits = 0;
    std::map<Steps, std::vector<Bend>> bends;
    std::vector<Crossing> crossings;
    std::map<Steps, Numbers> each_step;
  };
  [[nodiscard]] Crossing crossing_at(Count from) const;

  Grid grid_;
  Numbers opt_;
  Numbers start_;
  std::vector<Stage> stages_;
  Count work_ = 0;
};

}  // namespace peakwait::solver
