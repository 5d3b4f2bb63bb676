#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/claims/section5/claims.hpp"
#include "peakwait/examples/profiles.hpp"

namespace peakwait::claims {

/// Some online algorithm has the ratio 2/3 on all bids. The policy two-thirds is one.
/// @claim conjecture
Check conjecture(const Subject& subject) {
  if (subject.points().peaks() < 2) return {};
  const Rational worst = two_thirds_law().worst(subject.bids()).ratio;
  return {Steps().that("the worst ratio of the policy two-thirds", worst).at_least("2/3", ratio(2, 3))};
}

std::vector<Trial> conjecture_on_wide_valleys(const Scope& scope) {
  SeededChance chance(scope.seed);
  std::vector<Trial> trials;
  for (Count k = 0; k < (scope.depth == Depth::full ? 5000 : 200); ++k) {
    const BidProfile bids = random_peaks(chance, 6, power(10, 1 + k % 4).to_count());
    trials.push_back({label_of(bids, {}), [bids] { return conjecture(Subject(bids)); }});
  }
  return trials;
}

}  // namespace peakwait::claims
