#include "peakwait/allocation/examples.hpp"
#include "peakwait/allocation/two_thirds.hpp"
#include "peakwait/claims/section5/claims.hpp"

namespace peakwait::claims {

/// Some online algorithm has the ratio 2/3 on all bids. The policy two-thirds is one.
/// @claim conjecture
Check conjecture(const Subject& subject) {
  if (subject.points().peaks() < 2) return {};
  const Rational worst = two_thirds_worst_ratio(subject.bids(), subject.points()).ratio;
  return {Steps().that("the worst ratio of the policy two-thirds", worst).at_least("2/3", ratio(2, 3))};
}

std::vector<Trial> conjecture_on_a_grid(const Scope& scope) {
  const bool full = scope.depth == Depth::full;
  std::vector<BidProfile> profiles = every_profile({1, 2, 3, 5, 7, 12}, full ? 13 : 7);
  SeededChance chance(scope.seed);
  for (Count k = 0; k < (full ? 5000 : 200); ++k)
    profiles.push_back(random_peaks(chance, 6, power(10, 1 + k % 4).to_count()));
  std::vector<Trial> trials;
  trials.reserve(profiles.size());
  for (const BidProfile& bids : profiles)
    trials.push_back({label_of(bids, {}), [bids] { return conjecture(Subject(bids)); }});
  return trials;
}

std::vector<Trial> conjecture_on(const Given& given) {
  return {{label_of(given.bids, {}), [&given] { return conjecture(Subject(given.bids)); }}};
}

}  // namespace peakwait::claims
