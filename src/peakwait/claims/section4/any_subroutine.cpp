#include "peakwait/claims/product/claims.hpp"
#include "peakwait/claims/section4/claims.hpp"
#include "peakwait/claims/section4/repaired_proof.hpp"
#include "peakwait/claims/section4/stop_or_all.hpp"
#include "peakwait/exact/binomial.hpp"
#include "peakwait/exact/enclosure.hpp"

namespace peakwait::claims {
namespace {

Rational chance_of_stopping(const Rational& t) { return t >= ratio(1, 2) ? 1 : 1 / (2 - 2 * t); }

/// Up to h copies it earns OPT. After that it earns p·2h + (1 − p)·m of max(2h, m), which is a share of at
/// least p until m = 2h and falls from there to p·t + 1 − p at m = n.
Check is_half_competitive() {
  Steps steps;
  // With its denominator cleared, p·t + 1 − p = 1/2 is linear in t, so two values settle it for all t < 1/2.
  for (const Rational& t : {Rational(0), ratio(1, 3)}) {
    const Rational p = chance_of_stopping(t);
    steps.keep_tightest(
        Steps().that("p", p).at_least("1/2", ratio(1, 2)).equals("p·t + 1 − p", p * t + 1 - p));
  }
  for (Count high = 0; high <= 8; ++high) {
    for (Count low = 0; low <= 40; ++low) {
      const BidProfile bids = unit_bidders(high, 2, low).bids();
      for (Count m = 1; m <= high + low + 1; ++m) {
        steps.keep_tightest(
            Steps()
                .that("the subroutine's expected revenue", expected_revenue(bids, stop_or_all_law(bids, m)))
                .at_least("OPT/2", opt(bids, m) / 2));
      }
    }
  }
  return {steps};
}

// Say that S is lopsided if it has so many high bidders that the quota ⌈c·h_S⌉ covers all of T's, and each
// half has a million low ones. Then T's copies sell for at most 1 in every run, and bring at most
// c·(p·h_S + (1 − p)·n_S) + 1 = c·(n_S/2 − p·h_S) + 1. Those of S sell for at most 2 if the run on T stops,
// and otherwise for 1, so they bring at most c·n_T/2 + 2. As p ≥ 1/2, the sum is at most c·(n − h_S)/2 + 3.
// Each condition of this is hardest to meet at one end of the range, and is a step below at that end.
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
  Steps bound;
  bound.that("⌈c·h_S⌉, at the least h_S", market.quota(lopsided)).at_least("h_T", high - lopsided);
  bound.that("⌈c·n⌉, at a half's least n", market.quota(enough_low)).at_least("all the high bids", high);
  bound.that("a half's t, at its largest", ratio(2 * high, enough_low)).less_than("1/2", ratio(1, 2));
  bound.that("the copies that a run sees", market.supply / 2).at_least("all the bids", high + low);
  bound.that("c·(n − h_S)/2 + 3, at the least h_S", ceiling).less_than("α(1 − ε)·OPT", promise);
  // The argument covers the whole range. These exact sums across it guard against a slip in the argument.
  for (Count high_in_s = lopsided; high_in_s <= high; high_in_s += 1 + (high_in_s - lopsided) / 8) {
    for (const Count low_in_s : {enough_low, low / 2, low - enough_low}) {
      const Crowd s = unit_bidders(high_in_s, 2, low_in_s);
      const Crowd t = unit_bidders(high - high_in_s, 2, low - low_in_s);
      bound.keep_tightest(
          Steps()
              .that("the expected revenue on a lopsided split",
                    revenue_on_split(market, s, t, stop_or_all_law))
              .at_most("c·(n − h_S)/2 + 3", (1 - 6 * gamma) * ratio(high + low - high_in_s, 2) + 3));
    }
  }
  return {.printed = Steps()
                         .that("a lower bound on Pr[the expected revenue is below α(1 − ε)·OPT]", chance)
                         .at_most("δ", delta()),
          .repaired = bound};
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
  const Rational stops = chance_of_stopping(ratio(2 * high, std::max<Count>(bids.units(), 1)));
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
  trials.push_back({{.bids = "", .detail = "up to 8 bids of 2 and 40 of 1"}, is_half_competitive});
  trials.push_back(sums_are_the_mechanism());
  return trials;
}

}  // namespace peakwait::claims
