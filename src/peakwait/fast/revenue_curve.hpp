#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>
#include "peakwait/fast/by_levels.hpp"

namespace peakwait {

/// The algorithm's expected revenue as a function of the supply.
///
/// Call a run of phases with the same D a stage, from peak `low` to peak `high`. It adds the mean over
/// T of f(M − T) − f(low), with M − T held within the stage. That is a sum of f over a window.
/// A stage is at least as long as its D, so all but the latest two are complete.
///
/// The bids and points must outlive the curve. It keeps its sums, so threads cannot share one.
class RevenueCurve {
 public:
  RevenueCurve(const BidProfile& bids, const CriticalPoints& points, Model model);

  /// Exact. It slides its windows, so a supply near the last one is quick.
  Rational operator()(Count supply);

  /// The revenue in floating point, with bounds that let a search pass over supplies and stay exact.
  struct Estimate {
    double share;          ///< ALG/OPT
    double error;          ///< The true share is within this of that.
    double steepest_fall;  ///< From here to the end of the phase, one more copy lowers it by at most this.
    double opt;            ///< In units of the highest bid.
  };
  /// In logarithmic time, for a supply past the first peak.
  Estimate estimate(Count supply);

  /// Supplies that cut `first`…`last`, which lie in one phase, into pieces on each of which the revenue
  /// is one polynomial of degree at most 2, and OPT is constant or proportional to the supply.
  [[nodiscard]] std::vector<Count> breakpoints(Count first, Count last) const;
  /// About how many those are, in logarithmic time.
  [[nodiscard]] Count prices_passed(Count first, Count last) const;

 private:
  struct Stage {
    Count low;
    Count high;
    Count gap;
  };
  /// M − T lies in (from, to] within the stage, and is beyond the stage for `past` of the waits.
  struct Window {
    Count from;
    Count to;
    Count past;
  };
  [[nodiscard]] std::span<const Stage> open_stages(Count supply) const;
  [[nodiscard]] Window window_of(const Stage& stage, Count supply) const;
  [[nodiscard]] long double rough_price(const BidProfile::Tier& tier) const;
  long double rough_area(Count x);

  const BidProfile* bids_;
  const CriticalPoints* points_;
  Model model_;
  std::vector<Stage> stages_;
  std::array<std::pair<Window, Rational>, 2> last_areas_{};  // For the even and the odd stages.
  double highest_bid_;
  std::vector<long double> rough_area_before_tier_ = {0};
  long double rough_area_lost_ = 0;
};

/// Over the supplies up to `last_supply`, if it stays at the first peak with probability `stays` and
/// otherwise runs. It is exact, at a cost that follows the number of price levels and not of units.
/// @claim thm-1.5
WorstRatio worst_ratio(const BidProfile& bids, const CriticalPoints& points, Model model,
                       Count last_supply = forever, const Rational& stays = 0);

/// Lowers `worst` to the minimum of `ratio_at` over `first`…`last`, which lie after every supply seen so far.
/// On them the ratio must be convex or concave.
void lower_to_minimum(WorstRatio& worst, Count first, Count last,
                      const std::function<Rational(Count supply)>& ratio_at);

}  // namespace peakwait
