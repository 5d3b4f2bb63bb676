#include <algorithm>

#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/claims/beyond/last_offers_proof.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/exact/enclosure.hpp"

namespace peakwait::claims {
namespace {

class OffersRevenueProof {
 public:
  OffersRevenueProof(const Mechanism& mechanism, const Algorithm& algorithm, const Auction& auction)
      : mechanism_(mechanism),
        algorithm_(algorithm),
        auction_(auction),
        market_{Crowd::of(auction), auction.supply, auction.gamma},
        gamma_(auction.gamma),
        opt_(market_.opt()),
        eta_(market_.eta()) {}

  Steps check(Seed seed) {
    expects(market_.crowd.types().size() == 1, "the bidders are alike, so their number in S names a split");
    const Enclosure needed = ln_of(8 * market_.prices() / delta()).scaled(1 / (2 * gamma_ * gamma_));
    const bool applies = 1 / eta_ >= needed.facing(1 / eta_);
    steps_.that("the guarantee is reported", last_offers_theorem_applies(market_, delta()) ? 1 : 0)
        .equals("1/η ≥ ln(8|Q|/δ)/(2γ²)", applies ? 1 : 0);
    if (!applies) return steps_;
    steps_.that("η", eta_).at_most("γ²", gamma_ * gamma_);
    prices_seldom_stray();
    const Rational succeeds = probability_of_split(market_, [&](const Crowd& s, const Crowd& t) {
      if (!is_good(s)) return false;
      halves_expect_enough(s, t);
      fewest_in_s_ = std::min(fewest_in_s_, s.bidders());
      return true;
    });
    steps_.that("Pr[no price strays]", succeeds).at_least("1 − δ", 1 - delta());
    for (const Count in_s : {fewest_in_s_, std::ssize(auction_.bidders) - fewest_in_s_}) {
      for (Seed run = 0; run < 3; ++run) each_half_pays(in_s, seed + run, in_s == fewest_in_s_ && run == 0);
    }
    return steps_;
  }

 private:
  [[nodiscard]] bool has_strayed(const Crowd& s, const Rational& p) const {
    const Count in_all = market_.crowd.bids().count_at_least(p);
    return p * abs(s.bids().count_at_least(p) - ratio(in_all, 2)) > gamma_ * std::max(opt_, p * in_all);
  }

  [[nodiscard]] bool is_good(const Crowd& s) const {
    return std::ranges::none_of(market_.crowd.bids().tiers(),
                                [&](const BidProfile::Tier& tier) { return has_strayed(s, tier.price); });
  }

  void prices_seldom_stray() {
    const Enclosure hoeffding = exp_of(-2 * gamma_ * gamma_ / eta_).scaled(2);
    for (const auto& tier : market_.crowd.bids().tiers()) {
      const Rational chance = probability_of_split(
          market_, [&](const Crowd& s, const Crowd& /*t*/) { return has_strayed(s, tier.price); });
      steps_.keep_tightest(Steps()
                               .that("Pr[a given price strays]", chance)
                               .at_most("2·exp(−2γ²/η)", hoeffding.facing(chance)));
    }
    steps_.that("2|Q|·exp(−2γ²/η)", hoeffding.scaled(market_.prices()).facing(delta())).at_most("δ", delta());
  }

  void halves_expect_enough(const Crowd& s, const Crowd& t) {
    Rational of_the_runs;
    for (const auto& [half, copies] : {std::pair{&s, market_.supply / 2}, {&t, (market_.supply + 1) / 2}}) {
      steps_.keep_tightest(Steps()
                               .that("a half's optimum", opt(half->bids(), copies))
                               .at_least("(1/2 − γ)·OPT", (ratio(1, 2) - gamma_) * opt_));
      of_the_runs += expected_revenue(half->bids(), paper_law(half->bids(), copies));
    }
    steps_.keep_tightest(
        Steps()
            .that("(1 − γ)·E[X·r_X of both halves] − 5γ·OPT", (1 - gamma_) * of_the_runs - 5 * gamma_ * opt_)
            .at_least("α(1 − γ)(1 − 2γ)·OPT − 5γ·OPT",
                      (alpha_ * (1 - gamma_) * (1 - 2 * gamma_) - 5 * gamma_) * opt_)
            .at_least("(α − 8γ)·OPT", (alpha_ - 8 * gamma_) * opt_));
  }

  /// One run with the first `in_s` bidders in S.
  void each_half_pays(Count in_s, Seed seed, bool walks_the_subroutine) {
    std::vector<Count> tosses(auction_.bidders.size(), 1);
    std::fill_n(tosses.begin(), in_s, 0);
    const auto on_that_split = [&](const auto& use) {
      ReplayedChance split(tosses);
      return with_coins(seed, [&](Coins coins) { return use(Coins{split, coins.s, coins.t}); });
    };
    const Outcome outcome = on_that_split([&](Coins coins) { return mechanism_(auction_, coins); });
    for (const Side side : {Side::s, Side::t}) {
      const OfferedHalf half = on_that_split([&](Coins coins) {
        return OfferedHalf(side, random_split(auction_, coins.split), auction_, algorithm_, coins);
      });
      if (!half.offers.empty()) pays_for_its_offers(half, outcome);
      if (walks_the_subroutine && side == Side::t) has_its_ratio(half.other_bids, half.copies_due);
    }
  }

  void pays_for_its_offers(const OfferedHalf& half, const Outcome& outcome) {
    const Count x = std::ssize(half.offers);
    const Rational& r = half.offers.back().price;
    Count unsold = x;
    Rational paid;
    for (const Count k : half.line) {
      unsold -= at(outcome.copies, k);
      paid += at(outcome.payments, k);
    }
    Steps run;
    run.that("r_X·Δ", r * half.shortage).at_most("2γ·OPT", 2 * gamma_ * opt_);
    run.that("r_X·D", r * half.most_of_one).at_most("η·OPT", eta_ * opt_);
    run.that("W", unsold)
        .at_most("Δ + γX + D/(2γ)", half.shortage + gamma_ * x + half.most_of_one / (2 * gamma_));
    run.that("a half's payments", paid)
        .at_least("(X − W)·r_X", (x - unsold) * r)
        .at_least("(1 − γ)·X·r_X − (5/2)γ·OPT", (1 - gamma_) * x * r - ratio(5, 2) * gamma_ * opt_);
    steps_.keep_tightest(run);
  }

  /// The sum over the splits takes Section 2's closed form. This is the subroutine that really ran.
  void has_its_ratio(const BidProfile& bids, Count copies) {
    const Rational mean = expectation_of([&](Chance& every) {
      const auto run = algorithm_(bids, every);
      decide(*run, copies);
      return bids.revenue(run->counters().allocated);
    });
    steps_.that("E[X·r_X] over every run", mean)
        .at_least("α·(its half's optimum)", alpha_ * opt(bids, copies));
  }

  const Mechanism& mechanism_;
  const Algorithm& algorithm_;
  const Auction& auction_;
  Market market_;
  Rational alpha_ = ratio(1, 2);
  Rational gamma_;
  Rational opt_;
  Rational eta_;
  Count fewest_in_s_ = forever;  ///< On a split where no price strays.
  Steps steps_;
};

}  // namespace

Steps last_offers_revenue_proof(const Mechanism& mechanism, const Algorithm& algorithm,
                                const Auction& auction, Seed seed) {
  return OffersRevenueProof(mechanism, algorithm, auction).check(seed);
}

}  // namespace peakwait::claims
