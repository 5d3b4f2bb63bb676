#include <algorithm>

#include "peakwait/claims/beyond/no_constant_ratio.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/profiles.hpp"
#include "peakwait/fast/market.hpp"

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
Steps one_type_pays(const std::vector<Outcome>& outcomes, Count first, Count i, Count m) {
  std::vector<std::pair<Count, Rational>> won_and_paid;
  for (Count type = 0; type < m; ++type) {
    const Outcome& outcome = at(outcomes, first + type * power(m, i).to_count());
    won_and_paid.emplace_back(at(outcome.copies, i), at(outcome.payments, i));
  }
  // The proof may take any type that wins most. The one that pays least leaves the hardest case for the rest.
  std::ranges::sort(won_and_paid, {}, [](const auto& each) { return std::pair(each.first, -each.second); });
  Steps steps;
  steps.that("the payment of the type that wins most", won_and_paid.back().second).at_most("1", 1);
  won_and_paid.pop_back();
  for (const auto& [won, paid] : won_and_paid)
    steps.keep_tightest(Steps().that("the payment of another type", paid).at_most("1/m", ratio(1, m)));
  return steps;
}

Steps has_the_shape(const Auction& auction, Count m, Count n) {
  const Market market{Crowd::of(auction), auction.supply, 0};
  Steps steps;
  steps.that("OPT", market.opt()).equals("n", n);
  steps.that("η", market.eta()).equals("1/n", ratio(1, n));
  return steps.that("|Q|", market.prices()).at_most("m^n", power(m, n));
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
    Steps of_w;
    of_w.that("Lemma 1: x(w)", w.won).at_least("any k ≤ x(v) with w_k > v_k", outbid);
    if (w.won > 0)
      of_w.that("Lemma 2: P(v)/x(v), for x(v) ≤ x(w)", highest_rate)
          .at_most("w_{x(w)}", w.report.price(w.won));
    steps.keep_tightest(of_w);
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
  for (const Auction& market : markets) steps.keep_tightest(has_the_shape(market, m, n));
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
        if (digit_of(types, i, m) == 0) steps.keep_tightest(one_type_pays(outcomes, types, i, m));
      }
    }
    steps.keep_tightest(Steps()
                            .that("the mean revenue over the markets", total / power(m, n))
                            .at_most("(2 − 1/m)·n/m", (2 - ratio(1, m)) * n / m));
  });
  return steps.that("the expected revenue on the hardest market", std::ranges::min(expected))
      .less_than("(2/m)·OPT", ratio(2 * n, m));
}

}  // namespace peakwait::claims
