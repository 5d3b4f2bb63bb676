#pragma once

#include "peakwait/engine/allocator.hpp"
#include "peakwait/fast/revenue_curve.hpp"

namespace peakwait {

/// A way to choose waits, on given bids, which must outlive it.
class Policy {
 public:
  explicit Policy(const BidProfile& bids) : bids_(bids), points_(bids) {}
  virtual ~Policy() = default;

  [[nodiscard]] virtual const char* name() const = 0;
  [[nodiscard]] virtual Waits draw(Chance& chance) const = 0;
  /// The run with these waits. Throws `InputError` if they do not fit the policy.
  [[nodiscard]] virtual std::unique_ptr<Allocator> follow(const Waits& waits) const = 0;
  [[nodiscard]] virtual Law law(Count supply, Model model) const = 0;
  [[nodiscard]] virtual std::vector<Rational> expected_revenues(const std::vector<Count>& supplies,
                                                                Model model) const;
  /// The same for a chart, where a policy may have a quicker way that is not exact. The supplies increase.
  [[nodiscard]] virtual std::vector<double> plotted_revenues(const std::vector<Count>& supplies,
                                                             Model model) const;
  /// Over the supplies up to `last_supply`, which may be `forever`.
  [[nodiscard]] virtual WorstRatio worst_up_to(Count last_supply, Model model) const = 0;
  [[nodiscard]] const CriticalPoints& points() const { return points_; }

 protected:
  const BidProfile& bids_;
  CriticalPoints points_;
};

using PolicyMaker = std::function<std::unique_ptr<Policy>(const BidProfile&)>;

/// Section 2's algorithm.
std::unique_ptr<Policy> paper_policy(const BidProfile& bids);

/// Section 5's mixture: with probability 1/3 stay at the first peak, and otherwise run the algorithm.
/// @claim mixture
std::unique_ptr<Policy> mixture_policy(const BidProfile& bids);

/// The algorithm that draws all of a policy's waits at the start, and follows them.
Algorithm algorithm_of(const PolicyMaker& make_policy);

}  // namespace peakwait
