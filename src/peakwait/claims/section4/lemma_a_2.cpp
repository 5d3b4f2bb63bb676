#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

/// Lemma A.2: the optima of the two halves add up to nearly OPT. It says something only where its
/// probability is positive.
/// @claim lemma-a.2
std::vector<Trial> lemma_a_2(const Scope& scope) {
  std::vector<Market> markets = theorem_markets(scope);
  for (const Count high : {50, 80, 120}) {
    for (const Count supply : {high - 3, high, high + 21, 2 * high + 1}) {
      markets.push_back({unit_bidders(high, 2, high), supply, ratio(1, 8)});
    }
  }
  return trials_on(markets, [](const Market& market) {
    const Rational& gamma = market.gamma;
    const Enclosure promised = exp_of(-2 * gamma * gamma / market.eta()).scaled(-2 * market.prices(), 1);
    if (promised.high <= 0) return Check{};
    const Rational optimum = market.opt();
    const Rational chance = probability_of_split(market, [&](const Crowd& s, const Crowd& t) {
      return opt(s.bids(), (market.supply + 1) / 2) + opt(t.bids(), market.supply / 2) >
             (1 - 2 * gamma) * optimum;
    });
    Steps steps;
    // The proof needs this and does not say so.
    steps.that("⌊M/2⌋", market.supply / 2)
        .at_least("(1/2 − γ)·x*", theta(market) * best_sale(market.crowd.bids(), market.supply).copies);
    steps.that("Pr[OPT(S,⌈M/2⌉) + OPT(T,⌊M/2⌋) > (1 − 2γ)·OPT]", chance)
        .at_least("1 − 2|Q|·exp(−2γ²/η)", promised.facing(chance));
    return Check{steps};
  });
}

}  // namespace peakwait::claims
