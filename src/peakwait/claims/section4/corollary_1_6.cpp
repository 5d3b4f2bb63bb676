#include "peakwait/claims/section4/markets.hpp"

// The proof of spec/unit-demand.md. Going down the bids, the lead is the number of market bidders so far,
// less the number sampled.

namespace peakwait::claims {
namespace {

/// The two bounds on a walk from the lead w, over `bidders` more, of whom the sampled among the first k
/// count.
Check lead_stays_positive(Count bidders) {
  struct Walk {
    Rational survives;
    Rational sampled;  // 0 if the lead ever reaches 0.
  };
  Check check{.instances = 0};
  for (Count k = 0; k <= bidders; ++k) {
    std::vector<Walk> from(static_cast<std::size_t>(2 * bidders + 6), {1, 0});
    from.front() = {0, 0};
    for (Count left = 1; left <= bidders; ++left) {
      const std::vector<Walk> after = from;
      const Count counts = bidders - left < k ? 1 : 0;
      for (Count w = 1; w + 1 < std::ssize(from); ++w) {
        const Walk& up = at(after, w + 1);
        const Walk& down = at(after, w - 1);
        at(from, w) = {(3 * up.survives + down.survives) / 4,
                       (3 * up.sampled + down.sampled + counts * down.survives) / 4};
      }
    }
    for (Count w = 0; w <= 4; ++w, ++check.instances) {
      check.repaired.that("Pr[the lead stays positive]", at(from, w).survives)
          .at_least("1 − 3^−w", 1 - power(3, -w))
          .that("the mean of the sampled among k", at(from, w).sampled)
          .at_least("k·(1 − 3^−w)/4 − w·3^−w", k * (1 - power(3, -w)) / 4 - w * power(3, -w));
    }
  }
  return check;
}

Auction one_bidder_a_bid(const BidProfile& bids, Count m) {
  Auction auction{{}, m};
  for (const Rational& price : bids.prices())
    auction.bidders.push_back({bidder_name(std::ssize(auction.bidders)), BidProfile::of({price})});
  return auction;
}

/// Every step, over every sample and coin.
Check earns_a_tenth_of_alpha(const BidProfile& bids, Count m, const Algorithm& algorithm) {
  const Rational alpha = ratio(1, 2);
  const Auction auction = one_bidder_a_bid(bids, m);
  std::vector<Rational> lowered = bids.prices();
  lowered.front() = bids.price(2);
  const auto [n, p, benchmark] = best_sale(BidProfile::of(lowered), m);

  Steps steps;
  Rational by_sampling;
  Rational sampled_while_leading;
  for_each_outcome([&, n = n, p = p](OutcomeWalk& coins) {
    std::vector<Rational> sample;
    std::vector<Rational> market;
    Count s = 0;
    bool leads = true;
    for (Count l = 1; l <= bids.units(); ++l) {
      const bool is_sampled = coins.with_probability(ratio(1, 4));
      (is_sampled ? sample : market).push_back(bids.price(l));
      s += is_sampled && l <= n ? 1 : 0;
      leads = leads && market.size() > sample.size();
    }
    const BidProfile of_sample = BidProfile::of(sample);
    Rational revenue;
    Rational of_the_run;
    for (const Trace& run : walk(algorithm, of_sample, m)) {
      const Count x = at(run.after, m).allocated;
      revenue += run.probability * x * BidProfile::of(market).price(x + 1);
      of_the_run += run.probability * of_sample.revenue(x);
    }
    by_sampling += coins.weight() * revenue;
    if (!leads) return;
    sampled_while_leading += coins.weight() * s;
    steps.that("the revenue while the lead stays positive", revenue)
        .at_least("that of the run on S", of_the_run)
        .at_least("α·OPT(S, M)", alpha * opt_by_definition(of_sample, m))
        .at_least("α·s·p", alpha * s * p);
  });
  const Market market{Crowd::of(auction), m, 0};
  steps.that("E[s; the lead stays positive]", sampled_while_leading).at_least("(n − 3)/8", ratio(n - 3, 8));
  steps.that("the benchmark that is reported", unit_demand_benchmark(market)).equals("OPT₂", benchmark);
  steps.that("the revenue summed over types", unit_demand_revenue(market))
      .equals("the mechanism's, over every coin",
              revenue_over_every_coin(unit_demand_mechanism(algorithm), auction))
      .equals("u_2/5 + (4/5)·the market's payments", (bids.price(2) + 4 * by_sampling) / 5)
      .at_least("p/5 + (4/5)·α·p·(n − 3)/8", p / 5 + alpha * p * (n - 3) / 10)
      .at_least("(α/10)·OPT₂", alpha * benchmark / 10);
  return {.repaired = steps};
}

Check large_market_earns_its_share(const Market& market) {
  const Steps revenue = Steps().that("the expected revenue of unit-demand", unit_demand_revenue(market));
  return {Steps(revenue).at_least("OPT/20", market.opt() / 20),
          Steps(revenue).at_least("OPT₂/20", unit_demand_benchmark(market) / 20)};
}

}  // namespace

/// A truthful auction with a constant share of OPT₂ from bidders who want one copy, by our own reduction.
/// Against OPT, an instance can defeat only one auction and one constant. Coq defeats them all.
/// @claim cor-1.6
std::vector<Trial> corollary_1_6(const Scope& scope) {
  std::vector<Trial> trials = trials_on(std::vector<Market>{{unit_bidders(1, 1000, 1), 1, 0},
                                                            {unit_bidders(3, 40, 200), 45, 0},
                                                            {unit_bidders(0, 2, 600), 500, 0},
                                                            {unit_bidders(12, 5, 70), 16, 0}},
                                        large_market_earns_its_share);
  for (const Count bidders : {1, 2, 5, 24})
    trials.push_back({described(fmt::format("a walk over {} bidders", bidders)),
                      [bidders] { return lead_stays_positive(bidders); }});
  for (const BidProfile& bids : every_profile({1, 3, 7}, scope.quick_or_full(6, 8))) {
    for (Count m = 1; m <= bids.units(); ++m)
      trials.push_back({label_of(bids, m), [=] { return earns_a_tenth_of_alpha(bids, m, scope.algorithm); }});
  }
  for (Seed seed = scope.seed; seed < scope.seed + 10; ++seed) {
    trials.push_back({described(fmt::format("the search for lies from seed {}", seed)), [=] {
                        return no_lie_pays(unit_demand_mechanism(scope.algorithm), random_auction,
                                           scope.quick_or_full(5000, 100'000), seed);
                      }});
  }
  return trials;
}

/// Our reduction's guarantee is proportional to the subroutine's ratio. Selling nothing half of the time
/// makes a subroutine of ratio 1/4.
/// @claim intro-factor-2
std::vector<Trial> factor_of_two(const Scope& scope) {
  const Algorithm halved = [scope](const BidProfile& bids, Chance& chance) -> std::unique_ptr<Allocator> {
    if (chance.with_probability(ratio(1, 2))) return scope.algorithm(bids, chance);
    return std::make_unique<Schedule>(std::vector<Count>{}, Waits{});
  };
  // With few bidders the single sale meets the guarantee alone, whatever the subroutine.
  std::vector<Auction> auctions = {one_bidder_a_bid(BidProfile({{1, 9}}), 9)};
  for (const BidProfile& bids : every_profile({1, 3, 7}, 5)) {
    for (Count m = 1; m <= bids.units(); ++m) auctions.push_back(one_bidder_a_bid(bids, m));
  }
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): it cannot follow a copied std::function.
  return trials_on(auctions, [=](const Auction& auction) {
    const Rational benchmark = unit_demand_benchmark({Crowd::of(auction), auction.supply, 0});
    const auto revenue = [&](const Algorithm& subroutine) {
      return revenue_over_every_coin(unit_demand_mechanism(subroutine), auction);
    };
    Steps steps;
    steps.that("the revenue with α = 1/4", revenue(halved)).at_least("OPT₂/40", benchmark / 40);
    steps.that("the revenue with α = 1/2", revenue(scope.algorithm)).at_least("OPT₂/20", benchmark / 20);
    return Check{steps};
  });
}

}  // namespace peakwait::claims
