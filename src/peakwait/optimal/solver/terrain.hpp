#pragma once

#include "peakwait/fast/by_levels.hpp"
#include "peakwait/optimal/plan.hpp"

namespace peakwait::solver {

/// A journey without a pause from one stop to a later one, after `wait` discards in all.
/// Stops are numbered from 0.
struct Leg {
  Count wait;
  Count from;
  Count to;
  friend auto operator<=>(const Leg&, const Leg&) = default;
};

/// The probability of making each leg.
using Flow = std::map<Leg, double>;

/// A weight for each of some supplies, scaled so that the weighted sum of OPT is 1.
using Weights = std::map<Count, double>;

/// The revenue curve in floating point, scaled to a highest peak of 1, and the waits to choose from.
class Terrain {
 public:
  /// The bids must outlive it.
  Terrain(const BidProfile& bids, Count most_waits);

  [[nodiscard]] double f(Count x) const {
    return table_.empty() ? looked_up(x) : table_[static_cast<std::size_t>(x)];
  }
  [[nodiscard]] double opt(Count supply) const;
  /// The revenue by the first stop, which every policy reaches at once.
  [[nodiscard]] double start(Count supply) const { return f(std::min(supply, stop(0))); }
  /// What a leg has added to the revenue by this supply.
  [[nodiscard]] double gain(const Leg& leg, Count supply) const {
    return f(std::clamp(supply - leg.wait, stop(leg.from), stop(leg.to))) - f(stop(leg.from));
  }
  [[nodiscard]] Weights normalised(Weights weights) const;

  [[nodiscard]] const BidProfile& bids() const { return bids_; }
  [[nodiscard]] Count stop(Count j) const { return at(stops_, j); }
  [[nodiscard]] Count last_stop() const { return std::ssize(stops_) - 1; }
  [[nodiscard]] Count deadline() const { return stops_.back(); }
  /// From 0 to the deadline, which stands for never: all, or else evenly spaced on a logarithmic scale.
  [[nodiscard]] const std::vector<Count>& waits() const { return waits_; }
  [[nodiscard]] bool coarse() const { return std::ssize(waits_) <= deadline(); }

  /// The gap at which to stop. On a coarse grid a smaller one would be lost in the grid's own error.
  [[nodiscard]] double tolerance() const { return coarse() ? 1e-4 : 1e-7; }

 private:
  [[nodiscard]] double looked_up(Count x) const;

  const BidProfile& bids_;
  std::vector<Count> stops_;
  std::vector<double> prices_;
  std::vector<double> records_;  // The highest f up to each stop.
  std::vector<double> table_;
  std::vector<Count> waits_;
};

}  // namespace peakwait::solver
