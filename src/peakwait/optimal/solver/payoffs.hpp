#pragma once

#include "peakwait/optimal/certificate.hpp"

// This folder works in floating point, and nothing in it is trusted. It only proposes.

namespace peakwait::solver {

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

}  // namespace peakwait::solver
