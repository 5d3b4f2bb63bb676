#include "peakwait/claims/product/claims.hpp"
#include "peakwait/claims/section4/claims.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/fast/auction_revenue.hpp"

namespace peakwait::claims {
namespace {

Check mean_is_a_share_of_opt(const Market& market) {
  if (!revenue_theorem_applies(market, delta())) return {};
  return {Steps()
              .that("the expected revenue/OPT", exact_revenue(market) / market.opt())
              .at_least("(1 − δ)(1 − ε)/2", (1 - delta()) * (1 - 8 * market.gamma) / 2)};
}

}  // namespace

/// Theorem 4.2, averaged over the split as well as the coins.
/// @claim thm-4.2-mean
std::vector<Trial> mean_revenue(const Scope& scope) {
  std::vector<Market> markets = theorem_markets({.depth = Depth::quick, .seed = scope.seed});
  markets.erase(markets.begin() + 2, markets.end());  // The sum here is over every split, so two will do.
  std::vector<Trial> trials = trials_on(markets, mean_is_a_share_of_opt);
  trials.push_back(sums_are_the_mechanism());
  return trials;
}

}  // namespace peakwait::claims
