#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

/// The first stage of Section 4's sketch: where the split is even, each half's optimum is nearly half of OPT.
/// @claim half-optimum
std::vector<Trial> half_optimum(const Scope& scope) {
  std::vector<Market> markets = theorem_markets(scope);
  for (const Count high : {8, 9, 24}) {
    for (const Count supply : {high, high + 5, 3 * high + 1})
      markets.push_back({unit_bidders(high, 2, 2 * high), supply, ratio(1, 8)});
  }
  return trials_on(markets, [](const Market& market) {
    const Rational optimum = market.opt();
    if (market.eta() > market.gamma) return Check{};
    Check check{.instances = 0};
    probability_of_split(market, [&](const Crowd& s, const Crowd& t) {
      Rational error;  // The largest at any price where demand is worth OPT, as a share of that demand.
      for (const auto& tier : market.crowd.bids().tiers()) {
        if (tier.price * tier.end >= optimum)
          error = std::max(error, abs(ratio(1, 2) - ratio(s.bids().count_at_least(tier.price), tier.end)));
      }
      if (error > market.gamma) return false;
      const Relation relation = error < market.gamma ? Relation::greater : Relation::at_least;
      const Rational share = theta(market) * optimum;
      check.printed.that("OPT(S, ⌈M/2⌉)", opt(s.bids(), (market.supply + 1) / 2))
          .link(relation, "(1/2 − γ)·OPT", share)
          .that("OPT(T, ⌊M/2⌋)", opt(t.bids(), market.supply / 2))
          .link(relation, "(1/2 − γ)·OPT", share);
      ++check.instances;
      return true;
    });
    return check;
  });
}

}  // namespace peakwait::claims
