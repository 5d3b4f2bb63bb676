#include "peakwait/claims/section5/claims.hpp"
#include "peakwait/fast/policy.hpp"

namespace peakwait::claims {

/// On one bid of K and many of 1, staying at the first peak a third of the time has the ratio 2/3.
/// @claim mixture
std::vector<Trial> mixture(const Scope& /*scope*/) {
  std::vector<Trial> trials;
  for (Count k = 3; k <= 40; ++k) {
    const BidProfile bids({{k, 1}, {1, 3 * k - 1}});
    const auto check = [bids] {
      const Subject subject(bids, algorithm_of(mixture_policy));
      const Rational worst = worst_ratio_by_definition(bids, subject.traces(), Model::whole).ratio;
      return Check{Steps().that("the mixture's worst ratio", worst).equals("2/3", ratio(2, 3))};
    };
    trials.push_back({label_of(bids, {}), check});
  }
  return trials;
}

}  // namespace peakwait::claims
