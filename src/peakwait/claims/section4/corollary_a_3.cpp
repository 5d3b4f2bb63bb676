#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

/// The Appendix takes ALG ≥ α·OPT to hold in every run. It holds only in expectation.
/// @claim per-run-ratio
Check per_run_ratio(const Instance& s) {
  if (s.opt == 0) return {};
  Rational poorest = s.opt;
  for (const Trace& run : s.subject.traces(s.m)) {
    poorest = std::min(poorest, s.subject.bids().revenue(at(run.after, s.m).allocated));
  }
  return {Steps().that("the revenue of a run", poorest).at_least("OPT/2", s.opt / 2)};
}

Market valley_market() { return {unit_bidders(2000, 10, 40'000), 20'000, ratio(1, 16)}; }

// The failure of S alone is enough. Its probability is bounded from below by an exact sum over the number
// of high bidders in S, times Chebyshev's bound that S has low bidders enough. From 15,000 on, more of
// them only move the last peak, which 10,000 copies never reach, so the law of the run is the same.
Rational poor_run_probability() {
  const Market market = valley_market();
  constexpr Count enough_low = 15'000;
  const Count high = market.crowd.types()[0].count;
  const Count low = market.crowd.types()[1].count;
  const Count copies = (market.supply + 1) / 2;
  const Rational share = theta(market) * market.opt() / 2;
  Rational ways_to_fail;
  for_each_binomial(high, high / 2 - 100, high / 2 + 100, [&](Count high_in_s, const Rational& ways) {
    const BidProfile s = unit_bidders(high_in_s, 10, enough_low).bids();
    const CriticalPoints points(s);
    ensures(points.peaks() == 2 && points.b(2) > copies, "more low bidders change nothing");
    // Past the first peak the price is 1, so the revenue is X itself.
    ways_to_fail += ways * paper_law(s, copies).above(high_in_s).below(share.floor().to_count() + 1).mass();
  });
  return round_down(ways_to_fail / power(2, high) * (1 - chebyshev_bound(low, low / 2 - enough_low)),
                    1'000'000);
}

/// Corollary A.3: with high probability each half's run earns its share of OPT. It rests on
/// `per-run-ratio`, and the coins defeat it however many bidders there are.
/// @claim cor-a.3
std::vector<Trial> corollary_a_3(const Scope& /*scope*/) {
  return trials_on(std::vector{valley_market()}, [](const Market& market) {
    const Rational fails = poor_run_probability();
    const Enclosure promised =
        exp_of(-2 * market.gamma * market.gamma / market.eta()).scaled(2 * market.prices());
    return Check{Steps()
                     .that("a lower bound on Pr[x(S,⌈M/2⌉)·p(S,⌈M/2⌉) ≤ α(1/2 − γ)·OPT]", fails)
                     .at_most("2|Q|·exp(−2γ²/η)", promised.facing(fails))};
  });
}

}  // namespace peakwait::claims
