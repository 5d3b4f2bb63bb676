#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

class RevenueProof {
 public:
  RevenueProof(const Market& market, const RevenueArgument& argument)
      : market_(market), argument_(argument), gamma_(market.gamma), opt_(market.opt()), eta_(market.eta()) {
    for (const auto& tier : market.crowd.bids().tiers()) {
      if (tier.price * tier.end >= argument.heavy * opt_) heavy_prices_.push_back(tier.price);
    }
  }

  Steps check() {
    no_heavy_price_strays();
    const Count best = best_sale(market_.crowd.bids(), market_.supply).copies;
    steps_.that("step 2: M", market_.supply).at_least("x*", best).at_least("1/η", 1 / eta_);
    steps_.that("step 2: ⌊M/2⌋", market_.supply / 2).at_least("θ·x*", theta(market_) * best);
    const Rational succeeds = probability_of_split(market_, [&](const Crowd& s, const Crowd& t) {
      return is_good(s) && revenue_on_good_split(s, t) >= argument_.promise * opt_;
    });
    steps_.that("Pr[no heavy price strays, and the expected revenue is as promised]", succeeds)
        .at_least("1 − δ", 1 - delta());
    return steps_;
  }

 private:
  [[nodiscard]] bool is_good(const Crowd& s) const {
    return std::ranges::none_of(heavy_prices_, [&](const Rational& p) { return strays(market_, s, p); });
  }

  void no_heavy_price_strays() {
    const Enclosure hoeffding = exp_of(-2 * gamma_ * gamma_ * argument_.heavy / eta_).scaled(2);
    steps_.that("step 1: η", eta_).at_most("γ·(the share of OPT that is heavy)", gamma_ * argument_.heavy);
    for (const Rational& p : heavy_prices_) {
      const Rational chance =
          probability_of_split(market_, [&](const Crowd& s, const Crowd&) { return strays(market_, s, p); });
      steps_.that("step 1: Pr[a given heavy price strays]", chance)
          .at_most("Hoeffding's bound", hoeffding.facing(chance));
    }
    steps_.that("step 1: |Q| times Hoeffding's bound", hoeffding.scaled(market_.prices()).facing(delta()))
        .at_most("δ", delta());
  }

  Rational revenue_on_good_split(const Crowd& s, const Crowd& t) {
    const Rational credited = credit(s, t, market_.supply / 2) + credit(t, s, (market_.supply + 1) / 2);
    Rational revenue = revenue_on_split(market_, s, t, argument_.law);
    const Rational c = 1 - 6 * gamma_;
    steps_.that("step 5: the expected revenue", revenue)
        .at_least("c·(E[X·q] on S + E[X·q] on T)", c * credited)
        .at_least("2c·(each half's share)·OPT", 2 * c * argument_.each_half * opt_)
        .at_least("the promise", argument_.promise * opt_);
    return revenue;
  }

  /// E[X·q] over the runs on `own` that are not written off. Those runs set the quota of `other`.
  Rational credit(const Crowd& own, const Crowd& other, Count copies) {
    steps_.that("step 2: a half's optimum", opt(own.bids(), copies)).at_least("θ·OPT", theta(market_) * opt_);
    const CriticalPoints points(own.bids());
    Rational mean;
    // For each q, the largest X needs the most rivals, and the least surplus is the nearest to failing.
    std::map<Rational, std::pair<Count, Rational>> largest_x_and_least_surplus;
    for (const auto& [sold, probability] : argument_.law(own.bids(), copies).cells()) {
      const Count x = sold.first;
      const Rational q = argument_.price(own.bids(), points, copies, x);
      if (x * q < argument_.written_off * opt_) continue;
      mean += probability * x * q;
      const Rational surplus = other.vcg_revenue(market_.quota(x)) - market_.quota(x) * q;
      auto& extremes = largest_x_and_least_surplus.try_emplace(q, x, surplus).first->second;
      extremes = {x, std::min(extremes.second, surplus)};
    }
    for (const auto& [q, extremes] : largest_x_and_least_surplus)
      each_copy_pays(own, other, q, extremes.first, extremes.second);
    return mean;
  }

  void each_copy_pays(const Crowd& own, const Crowd& other, const Rational& q, Count x,
                      const Rational& surplus) {
    const Count s = own.bids().count_at_least(q);
    const Count in_other = other.bids().count_at_least(q);
    const Count of_one = market_.crowd.most_bids_of_one(q);
    steps_.that("step 3: X", x).at_most("s", s);
    steps_.that("step 3: q·n(B,q)", q * (s + in_other))
        .at_least("the least that is heavy", argument_.heavy * opt_);
    steps_.that("step 3: n(T,q)", in_other).at_least("(1 − 4γ)s", (1 - 4 * gamma_) * s);
    steps_.that("step 3: 1", 1).at_most("the largest n(i,q)", of_one).at_most("γs", gamma_ * s);
    steps_.that("step 4: ⌈cX⌉", market_.quota(x))
        .at_most("(1 − 5γ)s", (1 - 5 * gamma_) * s)
        .at_most("n(T,q) − n(i,q)", in_other - of_one);
    steps_.that("step 4: T's payments less ⌈cX⌉·q", surplus).at_least("0", 0);
  }

  const Market& market_;
  const RevenueArgument& argument_;
  Rational gamma_;
  Rational opt_;
  Rational eta_;
  std::vector<Rational> heavy_prices_;
  Steps steps_;
};

/// Besides the markets at ε = 1/2 that the Appendix's lemmas share: ε = 1/4 and 1/10, and mixed types.
std::vector<Market> revenue_markets(const Scope& scope) {
  const BidProfile two_then_one = BidProfile::of({2, 1});
  const BidProfile valley({{3, 1}, {1, 3}});
  std::vector<Market> markets = theorem_markets(scope);
  markets.insert(markets.end(),
                 {{Crowd({{two_then_one, 4100}}), 4101, ratio(1, 32)},
                  {Crowd({{two_then_one, 4100}, {BidProfile::of({1, 1}), 3}}), 9000, ratio(1, 32)},
                  {Crowd({{two_then_one, 1800}, {BidProfile::of({3}), 2}, {BidProfile::of({1, 1, 1}), 1}}),
                   1803, ratio(1, 16)}});
  if (scope.depth == Depth::full) {
    markets.push_back({Crowd({{two_then_one, 24'300}}), 24'300, ratio(1, 80)});
    markets.push_back({Crowd({{valley, 1600}, {two_then_one, 5}}), 2400, ratio(1, 16)});
  }
  return markets;
}

Check proof_with_lemma_l(const Market& market) {
  if (!revenue_theorem_applies(market, delta())) return {};
  return {repaired_proof(market, {.law = paper_law,
                                  .price = lemma_l_price,
                                  .heavy = theta(market),
                                  .written_off = 0,
                                  .each_half = theta(market) / 2,
                                  .promise = (1 - 8 * market.gamma) / 2})};
}

Check mean_is_a_share_of_opt(const Market& market) {
  if (!revenue_theorem_applies(market, delta())) return {};
  return {Steps()
              .that("the expected revenue/OPT", exact_revenue(market) / market.opt())
              .at_least("(1 − δ)(1 − ε)/2", (1 - delta()) * (1 - 8 * market.gamma) / 2)};
}

}  // namespace

Steps repaired_proof(const Market& market, const RevenueArgument& argument) {
  return RevenueProof(market, argument).check();
}

/// Theorem 4.2, second half, for Section 2's algorithm: with γ = ε/8 and η small enough, the expected
/// revenue is at least (1 − ε)·OPT/2 on all but a share δ of the splits.
/// @claim thm-4.2-revenue
std::vector<Trial> revenue_theorem(const Scope& scope) {
  return trials_on(revenue_markets(scope), proof_with_lemma_l, {sums_are_the_mechanism()});
}

/// Theorem 4.2, averaged over the split as well as the coins.
/// @claim thm-4.2-mean
std::vector<Trial> mean_revenue(const Scope& /*scope*/) {
  std::vector<Market> markets = theorem_markets({});
  markets.erase(markets.begin() + 2, markets.end());  // The sum here is over every split, so two will do.
  return trials_on(markets, mean_is_a_share_of_opt, {sums_are_the_mechanism()});
}

}  // namespace peakwait::claims
