#include "peakwait/claims/section4/printed_revenue.hpp"

#include <fmt/format.h>

#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/claims/section4/stop_or_all.hpp"
#include "peakwait/exact/binomial.hpp"

namespace peakwait::claims {
namespace {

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

Steps gambler_has_ratio_half(const SubroutineLaw& law) {
  Steps steps;
  for (Count high = 0; high <= 4; ++high) {
    for (Count low = 0; low <= 16; ++low) {
      const BidProfile bids = unit_bidders(high, 2, low).bids();
      for (Count m = 1; m <= high + low + 1; ++m) {
        steps.keep_tightest(Steps()
                                .that("the subroutine's revenue", expected_revenue(bids, law(bids, m)))
                                .at_least("OPT/2", opt(bids, m) / 2));
      }
    }
  }
  return steps;
}

/// S has at least k more high bidders than T, and each half has 4H bidders or more.
Steps uneven_split_loses(GamblersMarket on, Count high_in_s, Count in_s, const SubroutineLaw& law) {
  const Rational gamma = on.market.gamma;
  const BidProfile s = unit_bidders(high_in_s, 2, in_s - high_in_s).bids();
  const auto revenue = [&] { return on.revenue(high_in_s, in_s - high_in_s, law); };
  Steps steps;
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
    steps.keep_tightest(Steps()
                            .that("the expected revenue at another γ", revenue())
                            .less_than("(1 − ε/4)·OPT/2", on.promise()));
  }
  return steps;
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

Check promise_fails_with(const Rational& chance) {
  return {Steps()
              .that("a lower bound on Pr[the expected revenue is below α(1 − ε)·OPT]",
                    round_down(chance, 1'000'000))
              .at_most("δ", delta())};
}

Check refuted_by_the_argument(Count k) {
  // A failed step would pass for the refutation that is documented, so it must break the check off.
  const Steps argument = gambler_argument(k, gambler_law);
  for (const Step& step : argument.all()) {
    if (!step.holds()) throw std::logic_error("the counterexample fails at " + step.name());
  }
  Steps checked_above;
  return promise_fails_with(chance_of_uneven_split({k}, checked_above));
}

}  // namespace

Law gambler_law(const BidProfile& bids, Count supply) {
  return (4 * bids.count_at_least(2) <= bids.units() ? stop_or_all_law : paper_law)(bids, supply);
}

Steps gambler_argument(Count k, const SubroutineLaw& law) {
  const GamblersMarket on{k};
  Steps steps = gambler_has_ratio_half(law);
  steps.that("OPT", on.market.opt()).equals("n", on.n);
  steps.that("1/η", 1 / on.market.eta()).equals("(2k/3)/ε²", ratio(2 * k, 3) / (on.epsilon * on.epsilon));
  const Count least = (on.high + k + 1) / 2;
  for (const Count high_in_s : {least, least + 1, least + k, (least + on.high) / 2, on.high}) {
    for (const Count in_s : {4 * on.high, on.n / 2, on.n - 4 * on.high})
      steps.keep_tightest(uneven_split_loses(on, high_in_s, in_s, law));
  }
  chance_of_uneven_split(on, steps);
  return steps;
}

Rational chance_of_broken_promise(Count k, const SubroutineLaw& law) {
  const GamblersMarket on{k};
  const Rational promise = on.promise();
  Rational broken;
  for_each_binomial(on.high, on.high / 2 - 4 * k, on.high / 2 + 4 * k,
                    [&](Count high_in_s, const Rational& ways) {
                      Rational of_low;
                      for_each_binomial(on.low, on.low / 2 - 2 * k * k, on.low / 2 + 2 * k * k,
                                        [&](Count low_in_s, const Rational& more_ways) {
                                          if (on.revenue(high_in_s, low_in_s, law) < promise)
                                            of_low += more_ways;
                                        });
                      broken += ways * of_low;
                    });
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
  std::vector<Trial> trials = {
      {label(6, 0, "summed"), [] { return promise_fails_with(chance_of_broken_promise(6, gambler_law)); }}};
  for (const Count k : {6, 7, scope.depth == Depth::full ? 60 : 15})
    trials.push_back({label(k, 1, "by the argument"), [k] { return refuted_by_the_argument(k); }});
  return trials;
}

}  // namespace peakwait::claims
