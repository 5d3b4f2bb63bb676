#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

/// Equation (3): the bids above a price divide evenly. The two-sided bound needs a factor 2.
/// @claim eq-3
std::vector<Trial> equation_3(const Scope& /*scope*/) {
  std::vector<Market> markets;
  for (const Rational& gamma : {ratio(1, 16), ratio(1, 8)}) {
    for (const Count single : {1, 2, 3, 5, 10, 40, 200}) {
      for (const Count multiple : {0, 1, 4, 15}) {
        markets.push_back(
            {Crowd({{BidProfile::of({1}), single}, {BidProfile::of({3, 1, 1}), multiple}}), single, gamma});
      }
    }
  }
  return trials_on(markets, [](const Market& market) {
    const Rational& gamma = market.gamma;
    Check check;
    for (const auto& tier : market.crowd.bids().tiers()) {
      const Rational& p = tier.price;
      const Count n = tier.end;
      Rational squares;
      for (const auto& [bids, count, cut_from] : market.crowd.types())
        squares += count * power(bids.count_at_least(p), 2);
      const Rational chance =
          probability_of_split(market, [&](const Crowd& s, const Crowd&) { return strays(market, s, p); });
      const Enclosure one_tail = exp_of(-2 * gamma * gamma * n * n / squares);
      const Rational most_squares = market.eta() * market.opt() * n / p;
      // The second link compares two exponentials, and so their exponents.
      check.printed.that("Pr[n(S,p) strays]", chance)
          .less_than("exp(−2γ²n(B,p)²/Σc_i²)", one_tail.facing(chance))
          .that("Σc_i²", squares)
          .less_than("η·OPT·n(B,p)/p", most_squares);
      check.repaired.that("Pr[n(S,p) strays]", chance)
          .at_most("2·exp(−2γ²n(B,p)²/Σc_i²)", one_tail.scaled(2).facing(chance))
          .that("Σc_i²", squares)
          .at_most("η·OPT·n(B,p)/p", most_squares);
    }
    return check;
  });
}

}  // namespace peakwait::claims
