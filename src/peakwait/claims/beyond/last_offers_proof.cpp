#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

/// One half of the bidders and its offers, by Rule 1.
struct OfferedHalf {
  struct Offer {
    Count copy;
    Rational price;
  };
  std::vector<Count> line;  ///< Positions in the auction, in the order of the ids.
  BidProfile bids;
  BidProfile other_bids;
  Count copies_due;  ///< Those that the other half's run sees.
  std::vector<Offer> offers;
  Count most_of_one = 1;  ///< D
  Count shortage = 0;     ///< Δ

  OfferedHalf(Side side, const Split& split, const Auction& auction, const Algorithm& algorithm, Coins coins)
      : copies_due((auction.supply + (side == Side::s ? 1 : 0)) / 2) {
    std::vector<Bidder> own;
    std::vector<Bidder> others;
    for (Count k = 0; k < std::ssize(split); ++k) {
      (at(split, k) == side ? own : others).push_back(at(auction.bidders, k));
      if (at(split, k) == side) line.push_back(k);
    }
    std::ranges::sort(
        line, [&](Count x, Count y) { return at(auction.bidders, x).id < at(auction.bidders, y).id; });
    bids = all_bids(own, max_units);
    other_bids = all_bids(others, max_units);

    const auto run = algorithm(other_bids, side == Side::s ? coins.t : coins.s);
    for (Count copy = side == Side::s ? 1 : 2; copy <= auction.supply; copy += 2) {
      const Count j = std::ssize(offers) + 1;
      if (run->next_copy() == Decision::discard || j > other_bids.units()) continue;
      offers.push_back({copy, other_bids.price(j)});
      shortage = std::max(shortage, j - bids.count_at_least(other_bids.price(j)));
    }
    if (offers.empty()) return;
    for (const Bidder& her : own) most_of_one = std::max(most_of_one, demand_at(her, offers.back().price));
  }
};

void grows_by_one_copy(Steps& steps, const Outcome& before, const Outcome& after) {
  Count taken_back = 0;
  for (std::size_t k = 0; k < after.copies.size(); ++k)
    taken_back += std::max<Count>(before.copies[k] - after.copies[k], 0);
  steps.that("the copies that a further copy takes back", taken_back).equals("0", 0);
  steps.that("the copies that it adds", after.sold() - before.sold()).at_most("1", 1);
}

/// Why the truth is best: the offers that she saw fix a price for each k, and she gets her best choice.
void gets_her_best_choice(Steps& steps, const Bidder& her, const std::vector<Rational>& seen, Count copies,
                          const Rational& payment) {
  Count eligible = 0;
  Rational cost;
  Rational owed;
  Rational best;
  for (Count k = 1; k <= std::ssize(seen); ++k) {
    const Rational& oldest = at(seen, std::ssize(seen) - k);
    cost += oldest;
    if (her.budget && cost > *her.budget) break;
    best = std::max(best, her.bids.value(k) - cost);
    if (oldest <= her.bids.price(k)) std::tie(eligible, owed) = std::pair(k, cost);
  }
  steps.that("her copies", copies).equals("the largest eligible k", eligible);
  steps.that("her payment", payment).equals("her last k offers", owed);
  if (her.budget) steps.that("her payment", payment).at_most("β", *her.budget);
  steps.that("her utility", her.bids.value(copies) - payment)
      .equals("that of her best affordable k", best)
      .at_least("0", 0);
}

void few_go_unsold(Steps& steps, const OfferedHalf& half, const std::vector<OfferedHalf::Offer>& unsold) {
  const auto j = [&](Count b) -> Count {
    if (b <= 0) return 0;
    return std::ranges::find(half.offers, at(unsold, b - 1).copy, &OfferedHalf::Offer::copy) -
           half.offers.begin() + 1;
  };
  for (Count b = 1; b <= std::ssize(unsold); ++b) {
    steps.that("j_b − b", j(b) - b)
        .at_least("j_{b−(D−1)} − Δ", j(b - (half.most_of_one - 1)) - half.shortage);
  }
  steps.that("max(W − Δ, 0)²", power(std::max<Count>(std::ssize(unsold) - half.shortage, 0), 2))
      .at_most("2(D − 1)X", 2 * (half.most_of_one - 1) * std::ssize(half.offers));
}

/// Who kept each copy is read from the outcomes at successive supplies, and that tells who saw it.
void goes_down_the_line(Steps& steps, const OfferedHalf& half, const Auction& auction,
                        const std::vector<Outcome>& after) {
  std::vector<OfferedHalf::Offer> passed_on = half.offers;
  for (const Count k : half.line) {
    const auto seen = mapped(passed_on, &OfferedHalf::Offer::price);
    gets_her_best_choice(steps, at(auction.bidders, k), seen, at(after.back().copies, k),
                         at(after.back().payments, k));
    std::erase_if(passed_on, [&](const OfferedHalf::Offer& offer) {
      return at(at(after, offer.copy).copies, k) > at(at(after, offer.copy - 1).copies, k);
    });
  }
  few_go_unsold(steps, half, passed_on);
}

class OffersRevenueProof {
 public:
  OffersRevenueProof(const Mechanism& mechanism, const Algorithm& algorithm, const Auction& auction)
      : mechanism_(mechanism), algorithm_(algorithm), auction_(auction) {}

  Steps check(Seed seed) {
    expects(market_.crowd.types().size() == 1, "the bidders are alike, so their number in S names a split");
    const Enclosure needed = ln_of(8 * std::ssize(q_) / delta()).scaled(1 / (2 * gamma_ * gamma_));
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
    return std::ranges::none_of(q_, [&](const BidProfile::Tier& tier) { return has_strayed(s, tier.price); });
  }

  void prices_seldom_stray() {
    const Enclosure hoeffding = exp_of(-2 * gamma_ * gamma_ / eta_).scaled(2);
    for (const auto& tier : q_) {
      const Rational chance = probability_of_split(
          market_, [&](const Crowd& s, const Crowd& /*t*/) { return has_strayed(s, tier.price); });
      steps_.that("Pr[a given price strays]", chance).at_most("2·exp(−2γ²/η)", hoeffding.facing(chance));
    }
    steps_.that("2|Q|·exp(−2γ²/η)", hoeffding.scaled(std::ssize(q_)).facing(delta())).at_most("δ", delta());
  }

  void halves_expect_enough(const Crowd& s, const Crowd& t) {
    Rational of_the_runs;
    for (const auto& [half, copies] : {std::pair{&s, market_.supply / 2}, {&t, (market_.supply + 1) / 2}}) {
      steps_.that("a half's optimum", opt(half->bids(), copies))
          .at_least("(1/2 − γ)·OPT", (ratio(1, 2) - gamma_) * opt_);
      of_the_runs += expected_revenue(half->bids(), paper_law(half->bids(), copies));
    }
    steps_.that("(1 − γ)·E[X·r_X of both halves] − 5γ·OPT", (1 - gamma_) * of_the_runs - 5 * gamma_ * opt_)
        .at_least("α(1 − γ)(1 − 2γ)·OPT − 5γ·OPT",
                  (alpha_ * (1 - gamma_) * (1 - 2 * gamma_) - 5 * gamma_) * opt_)
        .at_least("(α − 8γ)·OPT", (alpha_ - 8 * gamma_) * opt_);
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
    steps_.that("r_X·Δ", r * half.shortage).at_most("2γ·OPT", 2 * gamma_ * opt_);
    steps_.that("r_X·D", r * half.most_of_one).at_most("η·OPT", eta_ * opt_);
    steps_.that("W", unsold)
        .at_most("Δ + γX + D/(2γ)", half.shortage + gamma_ * x + half.most_of_one / (2 * gamma_));
    steps_.that("a half's payments", paid)
        .at_least("(X − W)·r_X", (x - unsold) * r)
        .at_least("(1 − γ)·X·r_X − (5/2)γ·OPT", (1 - gamma_) * x * r - ratio(5, 2) * gamma_ * opt_);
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
  Market market_{Crowd::of(auction_), auction_.supply, auction_.gamma};
  Rational alpha_ = ratio(1, 2);
  Rational gamma_ = market_.gamma;
  Rational opt_ = market_.opt();
  Rational eta_ = market_.eta();
  const BidProfile& own_ = market_.crowd.types().front().bids;  ///< Q has the prices of her first M bids.
  std::vector<BidProfile::Tier> q_{own_.tiers().begin(),
                                   own_.tier_of(std::min(market_.supply, own_.units())) + 1};
  Count fewest_in_s_ = forever;  ///< On a split where no price strays.
  Steps steps_;
};

}  // namespace

Steps last_offers_run(const Mechanism& mechanism, const Algorithm& algorithm, const Auction& auction,
                      Chance& source) {
  CoinTape tape;
  Steps steps;
  std::vector<Outcome> after;
  for (Auction so_far{auction.bidders, 0}; so_far.supply <= auction.supply; ++so_far.supply) {
    after.push_back(with_coins(tape, source, [&](Coins coins) { return mechanism(so_far, coins); }));
    if (so_far.supply > 0) grows_by_one_copy(steps, at(after, so_far.supply - 1), after.back());
  }
  steps.that("the copies sold of none", after.front().sold()).equals("0", 0);
  steps.that("the copies sold", after.back().sold()).at_most("M", auction.supply);
  for (const Side side : {Side::s, Side::t}) {
    const OfferedHalf half = with_coins(tape, source, [&](Coins coins) {
      return OfferedHalf(side, random_split(auction, coins.split), auction, algorithm, coins);
    });
    goes_down_the_line(steps, half, auction, after);
  }
  return steps;
}

Steps last_offers_revenue_proof(const Mechanism& mechanism, const Algorithm& algorithm,
                                const Auction& auction, Seed seed) {
  return OffersRevenueProof(mechanism, algorithm, auction).check(seed);
}

}  // namespace peakwait::claims
