#include "claims/section4/claims.hpp"
#include "claims/section4/repaired_proof.hpp"
#include "claims/section4/stop_or_all.hpp"
#include "exact/binomial.hpp"
#include "exact/enclosure.hpp"

namespace peakwait::claims {
namespace {

// Say that S is lopsided if it has so many high bidders that the quota ⌈c·h_S⌉ covers all of T's. Then
// T's copies sell at 1 in every run. The subroutine earns half of its bids in expectation, so the halves
// bring at most c·n/2 between them, rounding aside, and T loses c·h_S in the runs that stop, which is
// over half of them. That needs each half to have a million low bidders, so that selling all is at price 1.
Check printed_promise(const Market& market) {
  const Rational& gamma = market.gamma;
  const Rational inverse_eta = 1 / market.eta();
  const Enclosure needed =
      ln_of(4 * market.prices() / delta()).scaled(1 / (2 * gamma * gamma * theta(market)));
  if (inverse_eta <= needed.facing(inverse_eta)) return {};

  constexpr Count enough_low = 1'000'000;
  const Count high = market.crowd.types()[0].count;
  const Count low = market.crowd.types()[1].count;
  Count lopsided = high / 2;
  while (market.quota(lopsided) < high - lopsided) ++lopsided;
  const Rational either_is_lopsided = 1 - probability_of_heads(high, high - lopsided + 1, lopsided - 1);
  const Rational chance =
      round_down(either_is_lopsided * (1 - chebyshev_bound(low, low / 2 - enough_low)), 1'000'000);
  const Rational ceiling = (1 - 6 * gamma) * ratio(high + low - lopsided, 2) + 3;
  const Rational promise = (1 - 8 * gamma) * market.opt() / 2;
  for (const Count high_in_s : {lopsided, lopsided + 1000, high}) {
    for (const Count low_in_s : {enough_low, low / 2, low - enough_low}) {
      const Crowd s = unit_bidders(high_in_s, 2, low_in_s);
      const Crowd t = unit_bidders(high - high_in_s, 2, low - low_in_s);
      ensures(revenue_on_split(market, s, t, stop_or_all_law) <= ceiling,
              "the bound holds at the corners of its range");
    }
  }
  ensures(ceiling < promise, "a lopsided split breaks the promise");
  return {.printed = Steps()
                         .that("a lower bound on Pr[the expected revenue is below α(1 − ε)·OPT]", chance)
                         .at_most("δ", delta()),
          .repair_is_elsewhere = true};
}

Check repaired_promise(const Market& market) {
  const Rational alpha = ratio(1, 2);
  const Rational& gamma = market.gamma;
  const Rational epsilon = 10 * gamma;
  const Rational inverse_eta = 1 / market.eta();
  const Enclosure needed = ln_of(2 * market.prices() / delta()).scaled(500 / (alpha * power(epsilon, 3)));
  if (inverse_eta < needed.facing(inverse_eta)) return {};
  const auto own_price = [](const BidProfile& bids, const CriticalPoints&, Count /*m*/, Count x) {
    return bids.price(x);
  };
  return {.repaired = repaired_proof(market, {.law = stop_or_all_law,
                                              .price = own_price,
                                              .heavy = alpha * gamma,
                                              .written_off = alpha * gamma,
                                              .each_half = alpha * (theta(market) - gamma),
                                              .promise = alpha * (1 - epsilon)})};
}

}  // namespace

Law stop_or_all_law(const BidProfile& bids, Count supply) {
  const Count high = bids.count_at_least(2);
  const Rational t = ratio(2 * high, std::max<Count>(bids.units(), 1));
  const Rational stops = t >= ratio(1, 2) ? 1 : 1 / (2 - 2 * t);
  const Count few = std::min(supply, high);
  const Count all = std::min(supply, bids.units());
  return Law(Model::whole, {{few, few, stops}, {all, all, 1 - stops}});
}

/// Theorem 4.2 promises its revenue for any α-competitive subroutine. With the Appendix's constants it
/// fails; γ = ε/10 and 1/η ≥ 500·ln(2|Q|/δ)/(αε³) are enough.
/// @claim thm-4.2-any-subroutine
std::vector<Trial> any_subroutine(const Scope& scope) {
  std::vector<Trial> trials = trials_on(
      std::vector<Market>{{unit_bidders(100'000, 2, 5'900'000), 12'000'000, ratio(1, 800)}}, printed_promise);
  // With 199 low bids each, the runs that stop are written off; with 7 they are not.
  std::vector<Market> markets;
  for (const Count low : {7, 199}) {
    markets.push_back({Crowd({{BidProfile({{2, 1}, {1, low}}), 7300}}), 10'000 * (low + 1), ratio(2, 25)});
    if (scope.depth == Depth::full)
      markets.push_back(
          {Crowd({{BidProfile({{2, 1}, {1, low}}), 29'600}}), 40'000 * (low + 1), ratio(1, 20)});
  }
  std::ranges::move(trials_on(markets, repaired_promise), std::back_inserter(trials));
  return trials;
}

}  // namespace peakwait::claims
