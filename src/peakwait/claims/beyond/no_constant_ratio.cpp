#include "peakwait/claims/beyond/proofs.hpp"

#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/fast/market.hpp"

// The hard markets have up to 10¹³ bids, too many to sell one at a time. But with their supply every run ends
// at its last peak, whatever its coins. So each auction has a form *at rest*, which starts from there.

namespace peakwait::claims {
namespace {

Count digit_of(Count number, Count i, Count m) { return number / power(m, i).to_count() % m; }

BidProfile bids_of_type(Count i, Count type, Count m, Count n) {
  std::vector<Level> levels;
  Count so_far = 0;
  for (Count scale = 1; scale <= power(m, n); ++scale) {
    if (digit_of(scale - 1, i, m) != type) continue;
    const Count size = power(m, scale).to_count();
    levels.push_back({ratio(1, size), size - std::exchange(so_far, size)});
  }
  return BidProfile(levels);
}

/// Bidder i in the m markets that differ only in her type, of which `first` has her type 0.
void one_type_pays(Steps& steps, const std::vector<Outcome>& outcomes, Count first, Count i, Count m) {
  std::vector<std::pair<Count, Rational>> won_and_paid;
  for (Count type = 0; type < m; ++type) {
    const Outcome& outcome = at(outcomes, first + type * power(m, i).to_count());
    won_and_paid.emplace_back(at(outcome.copies, i), at(outcome.payments, i));
  }
  // The proof may take any type that wins most. The one that pays least leaves the hardest case for the rest.
  std::ranges::sort(won_and_paid, {}, [](const auto& each) { return std::pair(each.first, -each.second); });
  steps.that("the payment of the type that wins most", won_and_paid.back().second).at_most("1", 1);
  won_and_paid.pop_back();
  for (const auto& [won, paid] : won_and_paid)
    steps.that("the payment of another type", paid).at_most("1/m", ratio(1, m));
}

void has_the_shape(Steps& steps, const Auction& auction, Count m, Count n) {
  const Market market{Crowd::of(auction), auction.supply, 0};
  steps.that("OPT", market.opt()).equals("n", n);
  steps.that("η", market.eta()).equals("1/n", ratio(1, n));
  steps.that("|Q|", market.prices()).at_most("m^n", power(m, n));
}

Count sales_at_rest(const BidProfile& bids, Count copies) {
  const CriticalPoints points(bids);
  const Count last_peak = bids.units() == 0 ? 0 : points.b(points.peaks());
  ensures(paper_law(bids, copies).mass_at(last_peak) == 1, "every run has reached its last peak");
  return last_peak;
}

/// `sell(side, split, the other half's bids, their run's sales, outcome)` for each half.
template <class Sell>
Outcome halves_at_rest(const Auction& auction, Coins coins, const Sell& sell) {
  const Split split = random_split(auction, coins.split);
  Outcome outcome = Outcome::nothing_for(auction);
  for (const Side side : {Side::s, Side::t}) {
    const BidProfile other = profile_of(bids_on(opposite(side), split, auction));
    sell(side, split, other, sales_at_rest(other, auction.supply / 2), outcome);
  }
  return outcome;
}

Outcome paper_at_rest(const Auction& auction, Coins coins) {
  return halves_at_rest(
      auction, coins,
      [&](Side side, const Split& split, const BidProfile& /*other*/, Count x, Outcome& outcome) {
        sell_by_vcg(bids_on(side, split, auction), ((1 - 6 * auction.gamma) * x).ceil().to_count(), outcome);
      });
}

Outcome last_offers_at_rest(const Auction& auction, Coins coins) {
  return halves_at_rest(
      auction, coins, [&](Side side, const Split& split, const BidProfile& other, Count x, Outcome& outcome) {
        sell_by_last_offers(auction, line_of(side, split, auction), other, x, outcome);
      });
}

Outcome unit_demand_at_rest(const Auction& auction, Coins coins) {
  const std::optional<Split> sides = unit_demand_sides(auction, coins.split);
  if (!sides) return plain_vcg({auction.bidders, 1});
  const Count x = sales_at_rest(profile_of(bids_on(Side::s, *sides, auction)), auction.supply);
  Outcome outcome = Outcome::nothing_for(auction);
  sell_by_vcg(bids_on(Side::t, *sides, auction), x, outcome);
  return outcome;
}

struct TruthfulAuction {
  std::string name;
  Mechanism mechanism;
  Mechanism at_rest;
};

Check comes_to_rest(const TruthfulAuction& each, Seed seed) {
  Check check{.instances = 0};
  for (const Auction& market : hard_markets(2, 3)) {
    for (Count run = 0; run < 6; ++run, ++check.instances, ++seed) {
      const bool same = run_seeded(each.at_rest, market, seed) == run_seeded(each.mechanism, market, seed);
      check.printed.confirm("the form at rest gives the auction's outcome", same);
    }
  }
  return check;
}

}  // namespace

Steps lemmas_on_menus(const Mechanism& mechanism, Auction auction, Seed seed) {
  struct Choice {
    BidProfile report;
    Count won;
    Rational paid;
  };
  std::vector<Choice> menu;
  for (const BidProfile& report : every_profile({1, 2, 3, 6}, 3)) {
    auction.bidders.front().bids = report;
    const Outcome outcome = run_seeded(mechanism, auction, seed);
    menu.push_back({report, outcome.copies.front(), outcome.payments.front()});
  }
  Steps steps;
  for (const Choice& w : menu) {
    Count outbid = 0;
    Rational highest_rate;
    for (const Choice& v : menu) {
      for (Count k = 1; k <= v.won; ++k)
        outbid = std::max(outbid, w.report.price(k) > v.report.price(k) ? k : 0);
      if (1 <= v.won && v.won <= w.won) highest_rate = std::max(highest_rate, v.paid / v.won);
    }
    steps.that("Lemma 1: x(w)", w.won).at_least("any k ≤ x(v) with w_k > v_k", outbid);
    if (w.won > 0)
      steps.that("Lemma 2: P(v)/x(v), for x(v) ≤ x(w)", highest_rate)
          .at_most("w_{x(w)}", w.report.price(w.won));
  }
  return steps;
}

std::vector<Auction> hard_markets(Count m, Count n) {
  const Count count = power(m, n).to_count();
  std::vector<Auction> markets;
  for (Count types = 0; types < count; ++types) {
    // A run sees half of the copies, and needs fewer than twice as many as it has bids.
    Auction& market = markets.emplace_back(Auction{{}, (4 * n * power(m, count)).to_count()});
    for (Count i = 0; i < n; ++i)
      market.bidders.push_back({bidder_name(i), bids_of_type(i, digit_of(types, i, m), m, n)});
  }
  return markets;
}

Steps bound_on_hard_markets(const Mechanism& mechanism, Count m, Count n) {
  const std::vector<Auction> markets = hard_markets(m, n);
  Steps steps;
  for (const Auction& market : markets) has_the_shape(steps, market, m, n);
  std::vector<Rational> expected(markets.size());
  for_each_outcome([&](OutcomeWalk& every) {
    CoinTape tape;
    std::vector<Outcome> outcomes;
    outcomes.reserve(markets.size());
    for (const Auction& market : markets)
      outcomes.push_back(with_coins(tape, every, [&](Coins coins) { return mechanism(market, coins); }));
    Rational total;
    for (Count types = 0; types < std::ssize(markets); ++types) {
      total += at(outcomes, types).revenue();
      at(expected, types) += every.weight() * at(outcomes, types).revenue();
      for (Count i = 0; i < n; ++i) {
        if (digit_of(types, i, m) == 0) one_type_pays(steps, outcomes, types, i, m);
      }
    }
    steps.that("the mean revenue over the markets", total / power(m, n))
        .at_most("(2 − 1/m)·n/m", (2 - ratio(1, m)) * n / m);
  });
  return steps.that("the expected revenue on the hardest market", std::ranges::min(expected))
      .less_than("(2/m)·OPT", ratio(2 * n, m));
}

/// Section 5 asks for a constant ratio with multiple demand, or for a proof that there is none.
/// @claim no-constant-ratio
std::vector<Trial> no_constant_ratio(const Scope& scope) {
  const Mechanism vcg = [](const Auction& auction, Coins /*unused*/) { return plain_vcg(auction); };
  const std::vector<TruthfulAuction> auctions = {
      {"paper", paper_mechanism(scope.algorithm), paper_at_rest},
      {"last-offers", last_offers_mechanism(scope.algorithm), last_offers_at_rest},
      {"unit-demand", unit_demand_mechanism(scope.algorithm), unit_demand_at_rest},
      {"vcg", vcg, vcg}};
  std::vector<Trial> trials;
  SeededChance chance(scope.seed, 1);
  for (const TruthfulAuction& each : auctions) {
    for (Count k = 0; k < scope.quick_or_full(200, 5000); ++k) {
      const Auction auction = random_auction(chance);
      const Seed seed = portable_seed(chance);
      Label label = label_of(auction);
      label.detail = fmt::format("{} from seed {}, with reports in place of A's among {}", each.name, seed,
                                 label.detail);
      trials.push_back({label, [=] { return Check{lemmas_on_menus(each.mechanism, auction, seed)}; }});
    }
    for (const auto& [m, n] : {std::pair<Count, Count>{3, 2}, {4, 2}, {3, 3}}) {
      trials.push_back({described(fmt::format("{}, m = {}, n = {}", each.name, m, n)),
                        [=, m = m, n = n] { return Check{bound_on_hard_markets(each.at_rest, m, n)}; }});
    }
    if (each.name == "vcg") continue;  // It has only one form.
    trials.push_back({described(each.name + ", m = 2, n = 3"),
                      [=, seed = scope.seed] { return comes_to_rest(each, seed); }});
  }
  return trials;
}

}  // namespace peakwait::claims
