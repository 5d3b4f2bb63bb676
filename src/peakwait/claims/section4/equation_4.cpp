#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

Check no_bidder_dominates(const Market& market) {
  if (!revenue_theorem_applies(market, delta())) return {};
  std::vector<BidderType> types = market.crowd.types();
  for (BidderType& type : types) type.count /= 2;
  const BidProfile s = Crowd(types).bids();  // The even split: the most favourable, and the likeliest.
  const CriticalPoints points(s);
  const Count copies = (market.supply + 1) / 2;
  const Rational eta = market.eta();
  Check check;
  for (const auto& [sold, probability] : paper_law(s, copies).cells()) {
    const Count x = sold.first;
    const Rational p = s.price(x);
    check.printed.that("n(i,p)", market.crowd.most_bids_of_one(p))
        .at_most("η·OPT/p", eta * market.opt() / p)
        .that("η·x/((1/2 − γ)α)", 2 * eta * x / theta(market))
        .less_than("γ·x", market.gamma * x);
    const Rational q = lemma_l_price(s, points, copies, x);
    check.repaired.that("n(i,q)", market.crowd.most_bids_of_one(q))
        .at_most("η·OPT/q", eta * market.opt() / q)
        .at_most("η·n(S,q)/θ", eta * s.count_at_least(q) / theta(market))
        .at_most("γ·n(S,q)", market.gamma * s.count_at_least(q));
  }
  return check;
}

/// The middle link is Corollary A.3 rearranged, and is claimed only with high probability.
Check with_middle_link(const Market& market) {
  Check check = no_bidder_dominates(market);
  const Rational fails = poor_run_probability();
  const Enclosure promised =
      exp_of(-2 * market.gamma * market.gamma * theta(market) / market.eta()).scaled(4 * market.prices());
  check.printed.that("a lower bound on Pr[η·OPT/p ≥ η·x/((1/2 − γ)α)]", fails)
      .at_most("4|Q|·exp(−2γ²(1/2 − γ)/η)", promised.facing(fails));
  return check;
}

}  // namespace

/// Equation (4): no one bidder holds much of a run's bids. Its middle link is Corollary A.3. (Its first is
/// read as "≤", which η attains.) Step 3 of the repaired proof replaces it, with Lemma L's price.
/// @claim eq-4
std::vector<Trial> equation_4(const Scope& scope) {
  return trials_on(theorem_markets(scope), no_bidder_dominates,
                   trials_on(std::vector{valley_market()}, with_middle_link));
}

}  // namespace peakwait::claims
