#include "peakwait/claims/product/claims.hpp"
#include "peakwait/claims/section4/claims.hpp"
#include "peakwait/claims/section4/repaired_proof.hpp"
#include "peakwait/fast/auction_revenue.hpp"

namespace peakwait::claims {
namespace {

/// Besides the markets at ε = 1/2 that the Appendix's lemmas share: ε = 1/4 and 1/10, and mixed types.
std::vector<Market> revenue_markets(const Scope& scope) {
  const BidProfile two_then_one = BidProfile::of({2, 1});
  const BidProfile valley({{3, 1}, {1, 3}});
  std::vector<Market> markets = theorem_markets(scope);
  markets.insert(markets.end(),
                 {{Crowd({{two_then_one, 4100}}), 4101, ratio(1, 32)},
                  {Crowd({{two_then_one, 4100}, {BidProfile::of({1, 1}), 3}}), 9000, ratio(1, 32)},
                  {Crowd({{two_then_one, 1800}, {BidProfile::of({3}), 2}, {BidProfile::of({1, 1, 1}), 1}}),
                   1803, ratio(1, 16)}});
  if (scope.depth == Depth::full) {
    markets.push_back({Crowd({{two_then_one, 24'300}}), 24'300, ratio(1, 80)});
    markets.push_back({Crowd({{valley, 1600}, {two_then_one, 5}}), 2400, ratio(1, 16)});
  }
  return markets;
}

}  // namespace

/// Theorem 4.2, second half, for Section 2's algorithm: with γ = ε/8 and η small enough, the expected
/// revenue is at least (1 − ε)·OPT/2 on all but a share δ of the splits.
/// @claim thm-4.2-revenue
std::vector<Trial> revenue_theorem(const Scope& scope) {
  std::vector<Trial> trials = trials_on(revenue_markets(scope), [](const Market& market) {
    if (!revenue_theorem_applies(market, delta())) return Check{};
    return Check{repaired_proof(market, {.law = paper_law,
                                         .price = lemma_l_price,
                                         .heavy = theta(market),
                                         .written_off = 0,
                                         .each_half = theta(market) / 2,
                                         .promise = (1 - 8 * market.gamma) / 2})};
  });
  trials.push_back(sums_are_the_mechanism());
  return trials;
}

}  // namespace peakwait::claims
