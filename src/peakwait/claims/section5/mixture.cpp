#include "peakwait/allocation/policy.hpp"
#include "peakwait/claims/section5/claims.hpp"

namespace peakwait::claims {

/// On one bid of K and many of 1, staying at the first peak a third of the time has the ratio 2/3.
/// @claim mixture
std::vector<Trial> mixture(const Scope& /*scope*/) {
  std::vector<Trial> trials;
  for (Count k = 3; k <= 40; ++k) {
    const BidProfile bids({{k, 1}, {1, 3 * k - 1}});
    const auto check = [bids] {
      const Subject subject(bids, algorithm_of(mixture_policy));
      Rational worst = 1;
      for (Count m = 1; m <= subject.last_supply(); ++m)
        worst = std::min(worst, Instance(subject, m, Model::whole).alg_over_opt());
      return Check{Steps().that("the mixture's worst ratio", worst).equals("2/3", ratio(2, 3))};
    };
    trials.push_back({label_of(bids, {}), check});
  }
  return trials;
}

}  // namespace peakwait::claims
