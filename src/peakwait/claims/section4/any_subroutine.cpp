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

Rational chance_of_stopping(const Rational& t) { return 1 / (2 - 2 * t); }

/// Up to h copies it earns OPT. After that it earns p·2h + (1 − p)·m of max(2h, m), which is a share of at
/// least p until m = 2h and falls from there to p·t + 1 − p at m = n.
Check is_half_competitive() {
  Steps steps = has_ratio_half(gambler_law, 8, 40);
  // With its denominator cleared, p·t + 1 − p = 1/2 is linear in t, so two values settle it for all t ≤ 1/2.
  for (const Rational& t : {Rational(0), ratio(1, 3)}) {
    const Rational p = chance_of_stopping(t);
    steps.that("p", p).at_least("1/2", ratio(1, 2)).equals("p·t + 1 − p", p * t + 1 - p);
  }
  return {steps};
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
  return {.repaired = repaired_proof(market, {.law = gambler_law,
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
  Count least = (high + k + 1) / 2;  ///< The high bidders in S that make a split uneven.
  Rational epsilon = ratio(1, 3 * k);
  Market market = {unit_bidders(high, 2, low), 2 * n, epsilon / 8};

  [[nodiscard]] Rational promise() const { return (1 - epsilon) * market.opt() / 2; }
  [[nodiscard]] Rational chance_of_uneven_split() const {
    return 1 - probability_of_heads(high, high - least + 1, least - 1);
  }
  [[nodiscard]] Rational bound_on_a_small_half() const { return chebyshev_bound(n, n / 2 - 4 * high); }
  [[nodiscard]] Rational chance_of_loss() const { return chance_of_uneven_split() - bound_on_a_small_half(); }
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

/// The argument of spec/revenue-theorem.md, at the ends and in the middle of the splits that it is about.
Steps uneven_splits_lose(const GamblersMarket& on, const SubroutineLaw& law) {
  Steps steps = has_ratio_half(law, 4, 16);
  steps.that("OPT", on.market.opt()).equals("n", on.n);
  steps.that("1/η", 1 / on.market.eta()).equals("(2k/3)/ε²", ratio(2 * on.k, 3) / (on.epsilon * on.epsilon));
  for (const Count high_in_s : {on.least, on.least + 1, on.least + on.k, (on.least + on.high) / 2, on.high}) {
    for (const Count in_s : {4 * on.high, on.n / 2, on.n - 4 * on.high})
      uneven_split_loses(steps, on, high_in_s, in_s, law);
  }
  return steps;
}

/// From k = 421 on, the market meets the hypothesis of the Appendix's last sentence.
Check printed_promise() {
  const GamblersMarket on{421};
  const Rational& gamma = on.market.gamma;
  const Rational inverse_eta = 1 / on.market.eta();
  const Enclosure needed =
      ln_of(4 * on.market.prices() / delta()).scaled(1 / (2 * gamma * gamma * theta(on.market)));
  if (inverse_eta <= needed.facing(inverse_eta)) return {};
  return {promise_broken_with(on.chance_of_loss()), uneven_splits_lose(on, gambler_law)};
}

Check refuted_by_the_argument(Count k) {
  // A failed step would pass for the refutation that is documented, so it must break the check off.
  const Steps argument = gambler_argument(k, gambler_law);
  for (const Step& step : argument.all()) {
    if (!step.holds()) throw std::logic_error("the counterexample fails at " + step.name());
  }
  return {promise_broken_with(GamblersMarket{k}.chance_of_loss())};
}

}  // namespace

Law gambler_law(const BidProfile& bids, Count supply) {
  const Count high = bids.count_at_least(2);
  if (4 * high > bids.units()) return paper_law(bids, supply);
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
  return trials_on(markets, repaired_promise,
                   {{label_of(GamblersMarket{421}.market), printed_promise},
                    {described("up to 8 bids of 2 and 40 of 1"), is_half_competitive},
                    sums_are_the_mechanism()});
}

Steps gambler_argument(Count k, const SubroutineLaw& law) {
  const GamblersMarket on{k};
  Steps steps = uneven_splits_lose(on, law);
  Rational second_moment;
  Rational fourth_moment;
  for_each_binomial(on.high, 0, on.high, [&](Count in_s, const Rational& ways) {
    second_moment += ways * power(2 * in_s - on.high, 2);
    fourth_moment += ways * power(2 * in_s - on.high, 4);
  });
  const Rational splits = power(2, on.high);
  steps.that("E[(h_S − h_T)²]", second_moment / splits).equals("H", on.high);
  steps.that("E[(h_S − h_T)⁴]", fourth_moment / splits).at_most("3H²", 3 * on.high * on.high);
  steps.that("Pr[|h_S − h_T| ≥ k]", on.chance_of_uneven_split()).at_least("3/16", ratio(3, 16));
  steps.that("Chebyshev's bound on Pr[a half has under 4H bidders]", on.bound_on_a_small_half())
      .at_most("4/n", ratio(4, on.n));
  steps.that("3/16 − 4/n", ratio(3, 16) - ratio(4, on.n)).greater_than("δ", delta());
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
