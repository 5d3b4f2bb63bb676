#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

/// At every supply, on up to this many bids of 2 and of 1.
Steps has_ratio_half(const SubroutineLaw& law, Count most_high, Count most_low) {
  Steps steps;
  for (Count high = 0; high <= most_high; ++high) {
    for (Count low = 0; low <= most_low; ++low) {
      const BidProfile bids = unit_bidders(high, 2, low).bids();
      for (Count m = 1; m <= high + low + 1; ++m) {
        steps.that("the subroutine's expected revenue", expected_revenue(bids, law(bids, m)))
            .at_least("OPT/2", opt(bids, m) / 2);
      }
    }
  }
  return steps;
}

Steps promise_broken_with(const Rational& chance) {
  return Steps()
      .that("a lower bound on Pr[the expected revenue is below α(1 − ε)·OPT]", round_down(chance, 1'000'000))
      .at_most("δ", delta());
}

Rational chance_of_stopping(const Rational& t) { return t >= ratio(1, 2) ? 1 : 1 / (2 - 2 * t); }

/// Up to h copies it earns OPT. After that it earns p·2h + (1 − p)·m of max(2h, m), which is a share of at
/// least p until m = 2h and falls from there to p·t + 1 − p at m = n.
Check is_half_competitive() {
  Steps steps = has_ratio_half(stop_or_all_law, 8, 40);
  // With its denominator cleared, p·t + 1 − p = 1/2 is linear in t, so two values settle it for all t < 1/2.
  for (const Rational& t : {Rational(0), ratio(1, 3)}) {
    const Rational p = chance_of_stopping(t);
    steps.that("p", p).at_least("1/2", ratio(1, 2)).equals("p·t + 1 − p", p * t + 1 - p);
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
      bound.that("the expected revenue on a lopsided split", revenue_on_split(market, s, t, stop_or_all_law))
          .at_most("c·(n − h_S)/2 + 3", (1 - 6 * gamma) * ratio(high + low - high_in_s, 2) + 3);
    }
  }
  return {.printed = promise_broken_with(chance), .repaired = bound};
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

struct GamblersMarket {
  Count k;
  Count n = 12 * k * k * k;
  Count high = 4 * k * k;
  Count low = n - high;
  Rational epsilon = ratio(1, 3 * k);
  Market market = {unit_bidders(high, 2, low), 2 * n, epsilon / 8};

  [[nodiscard]] Rational promise() const { return (1 - epsilon) * market.opt() / 2; }
  [[nodiscard]] Rational revenue(Count high_in_s, Count low_in_s, const SubroutineLaw& law) const {
    return revenue_on_split(market, unit_bidders(high_in_s, 2, low_in_s),
                            unit_bidders(high - high_in_s, 2, low - low_in_s), law);
  }
};

/// S has at least k more high bidders than T, and each half has 4H bidders or more.
void uneven_split_loses(Steps& steps, GamblersMarket on, Count high_in_s, Count in_s,
                        const SubroutineLaw& law) {
  const Rational gamma = on.market.gamma;
  const BidProfile s = unit_bidders(high_in_s, 2, in_s - high_in_s).bids();
  const auto revenue = [&] { return on.revenue(high_in_s, in_s - high_in_s, law); };
  steps.that("the revenue of the run on S", expected_revenue(s, law(s, on.n)))
      .equals("half its bids", ratio(in_s, 2));
  steps.that("⌈c·h_S⌉", on.market.quota(high_in_s)).at_least("h_T", on.high - high_in_s);
  steps.that("the expected revenue", revenue())
      .at_most("(1 − 6γ)n/2 + 4 − 3γn/2", (1 - 6 * gamma) * on.n / 2 + 4 - 3 * gamma * on.n / 2)
      .less_than("(1 − ε)·OPT/2", on.promise());
  on.market.gamma = on.epsilon / 10;
  steps.that("the expected revenue at γ = ε/10", revenue()).less_than("(1 − ε)·OPT/2", on.promise());
  on.epsilon /= 4;
  for (const Rational& any : {Rational(0), on.epsilon / 8, gamma, 2 * gamma, ratio(1, 7)}) {
    on.market.gamma = any;
    steps.that("the expected revenue at another γ", revenue()).less_than("(1 − ε/4)·OPT/2", on.promise());
  }
}

/// A lower bound on the probability of such a split, or of its mirror image.
Rational chance_of_uneven_split(const GamblersMarket& on, Steps& steps) {
  Rational second_moment;
  Rational fourth_moment;
  Rational uneven;
  for_each_binomial(on.high, 0, on.high, [&](Count in_s, const Rational& ways) {
    const Rational square = power(2 * in_s - on.high, 2);
    second_moment += ways * square;
    fourth_moment += ways * square * square;
    if (square >= on.k * on.k) uneven += ways;
  });
  const Rational splits = power(2, on.high);
  const Rational too_small = chebyshev_bound(on.n, on.n / 2 - 4 * on.high);
  steps.that("E[(h_S − h_T)²]", second_moment / splits).equals("H", on.high);
  steps.that("E[(h_S − h_T)⁴]", fourth_moment / splits).at_most("3H²", 3 * on.high * on.high);
  steps.that("Pr[|h_S − h_T| ≥ k]", uneven / splits).at_least("3/16", ratio(3, 16));
  steps.that("Chebyshev's bound on Pr[a half has under 4H bidders]", too_small)
      .at_most("4/n", ratio(4, on.n));
  steps.that("3/16 − 4/n", ratio(3, 16) - ratio(4, on.n)).greater_than("δ", delta());
  return uneven / splits - too_small;
}

Check refuted_by_the_argument(Count k) {
  // A failed step would pass for the refutation that is documented, so it must break the check off.
  const Steps argument = gambler_argument(k, gambler_law);
  for (const Step& step : argument.all()) {
    if (!step.holds()) throw std::logic_error("the counterexample fails at " + step.name());
  }
  Steps checked_above;
  return {promise_broken_with(chance_of_uneven_split({k}, checked_above))};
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
  // With 199 low bids each, the runs that stop are written off; with 7 they are not.
  std::vector<Market> markets;
  for (const Count low : {7, 199}) {
    markets.push_back({Crowd({{BidProfile({{2, 1}, {1, low}}), 7300}}), 10'000 * (low + 1), ratio(2, 25)});
    if (scope.depth == Depth::full)
      markets.push_back(
          {Crowd({{BidProfile({{2, 1}, {1, low}}), 29'600}}), 40'000 * (low + 1), ratio(1, 20)});
  }
  const Market counterexample{unit_bidders(100'000, 2, 5'900'000), 12'000'000, ratio(1, 800)};
  return trials_on(std::vector{counterexample}, printed_promise,
                   trials_on(markets, repaired_promise,
                             {{described("up to 8 bids of 2 and 40 of 1"), is_half_competitive},
                              sums_are_the_mechanism()}));
}

Law gambler_law(const BidProfile& bids, Count supply) {
  return (4 * bids.count_at_least(2) <= bids.units() ? stop_or_all_law : paper_law)(bids, supply);
}

Steps gambler_argument(Count k, const SubroutineLaw& law) {
  const GamblersMarket on{k};
  Steps steps = has_ratio_half(law, 4, 16);
  steps.that("OPT", on.market.opt()).equals("n", on.n);
  steps.that("1/η", 1 / on.market.eta()).equals("(2k/3)/ε²", ratio(2 * k, 3) / (on.epsilon * on.epsilon));
  const Count least = (on.high + k + 1) / 2;
  for (const Count high_in_s : {least, least + 1, least + k, (least + on.high) / 2, on.high}) {
    for (const Count in_s : {4 * on.high, on.n / 2, on.n - 4 * on.high})
      uneven_split_loses(steps, on, high_in_s, in_s, law);
  }
  chance_of_uneven_split(on, steps);
  return steps;
}

Rational chance_of_broken_promise(Count k, const SubroutineLaw& law) {
  const GamblersMarket on{k};
  const Rational promise = on.promise();
  Rational broken;
  const auto add_splits = [&](Count high_in_s, const Rational& ways) {
    Rational of_low;
    const auto add_split = [&](Count low_in_s, const Rational& more_ways) {
      if (on.revenue(high_in_s, low_in_s, law) < promise) of_low += more_ways;
    };
    for_each_binomial(on.low, on.low / 2 - 2 * k * k, on.low / 2 + 2 * k * k, add_split);
    broken += ways * of_low;
  };
  for_each_binomial(on.high, on.high / 2 - 4 * k, on.high / 2 + 4 * k, add_splits);
  return broken / power(2, on.n);
}

/// Theorem 4.2 holds for Section 2's algorithm. For an arbitrary subroutine no constant in its Ω(1/ε²) will
/// do.
/// @claim thm-4.2-printed
std::vector<Trial> printed_revenue(const Scope& scope) {
  const auto label = [](Count k, Count rank, const char* how) {
    Label named = label_of(GamblersMarket{k}.market);
    named.detail = fmt::format("{}, ε = 1/{}, {}", named.detail, 3 * k, how);
    named.size.emplace_back(rank);
    return named;
  };
  std::vector<Trial> trials = {{label(6, 0, "summed"), [] {
                                  return Check{promise_broken_with(chance_of_broken_promise(6, gambler_law))};
                                }}};
  for (const Count k : {Count{6}, Count{7}, scope.quick_or_full(15, 60)})
    trials.push_back({label(k, 1, "by the argument"), [k] { return refuted_by_the_argument(k); }});
  return trials;
}

}  // namespace peakwait::claims
