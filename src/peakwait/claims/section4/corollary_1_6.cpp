#include "peakwait/claims/product/claims.hpp"
#include "peakwait/claims/section4/claims.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/fast/auction_revenue.hpp"

namespace peakwait::claims {
namespace {

Check constant_ratio(const Market& market) {
  const Rational share = exact_revenue(market) / market.opt();
  Check check{.printed = Steps().that("the expected revenue/OPT", share).greater_than("0", 0),
              .repair_is_elsewhere = true};
  if (revenue_theorem_applies(market, delta())) {
    check.repaired.that("the expected revenue/OPT", share)
        .at_least("(1 − δ)(1 − ε)/2", (1 - delta()) * (1 - 8 * market.gamma) / 2);
  }
  return check;
}

}  // namespace

/// Corollary 1.6, read as saying that Section 4's auction earns some share of OPT on all bids. It does only
/// where no bidder dominates: a lone bidder pays nothing.
/// @claim cor-1.6
std::vector<Trial> corollary_1_6(const Scope& scope) {
  std::vector<Market> markets = theorem_markets({.depth = Depth::quick, .seed = scope.seed});
  markets.erase(markets.begin() + 2, markets.end());  // The sum here is over every split, so two will do.
  markets.push_back({unit_bidders(0, 2, 1), 1, ratio(1, 16)});
  std::vector<Trial> trials = trials_on(markets, constant_ratio);
  trials.push_back(sums_are_the_mechanism());
  return trials;
}

}  // namespace peakwait::claims
