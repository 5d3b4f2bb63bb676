#pragma once

#include <vector>

#include "allocation/critical_points.hpp"
#include "allocation/law.hpp"

namespace peakwait {

/// OPT by the two cases that open Section 3, without a search.
/// @claim opt-cases
Rational opt_by_cases(const BidProfile& bids, const CriticalPoints& points, Count supply);

/// The algorithm's expected revenue as a function of the supply, each value in logarithmic time.
///
/// Call a run of phases with the same D a stage, from peak `low` to peak `high`. It adds the mean over
/// T of f(M − T) − f(low), with M − T held within the stage. That is a difference of two sums of f.
/// A stage is at least as long as its D, so all but the latest two are complete.
///
/// The bids and points must outlive the curve. It fills a cache, so threads cannot share one.
class RevenueCurve {
 public:
  RevenueCurve(const BidProfile& bids, const CriticalPoints& points, Model model);

  Rational operator()(Count supply);

  /// Supplies that cut `first`…`last`, which lie in one phase, into pieces on each of which the revenue
  /// is one polynomial of degree at most 2, and OPT is constant or proportional to the supply.
  [[nodiscard]] std::vector<Count> breakpoints(Count first, Count last) const;

 private:
  struct Stage {
    Count low;
    Count high;
    Count gap;
  };
  [[nodiscard]] std::vector<Stage> open_stages(Count supply) const;
  Rational gain(const Stage& stage, Count supply);
  Rational area(Count x);
  [[nodiscard]] Rational area_within(const BidProfile::Tier& tier, Count x) const;

  const BidProfile* bids_;
  const CriticalPoints* points_;
  Model model_;
  std::vector<Stage> stages_;
  std::vector<Rational> area_before_tier_ = {0};
};

}  // namespace peakwait
