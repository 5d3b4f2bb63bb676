#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

Check sums_against_runs(const Auction& auction) {
  const Market market{Crowd::of(auction), auction.supply, auction.gamma};
  Steps steps;
  steps.that("the revenue summed over types", exact_revenue(market))
      .equals("the mechanism's, over every split and coin",
              revenue_over_every_coin(literal_mechanism(), auction));

  const Mechanism unit_demand = unit_demand_mechanism();
  const Rational by_runs = expectation_of([&](Chance& every) {
    const Outcome outcome = unit_demand(auction, {every, every, every});
    steps.that("the copies that unit-demand sells", outcome.sold()).at_most("M", auction.supply);
    return outcome.revenue();
  });
  steps.that("unit-demand's revenue summed over types", unit_demand_revenue(market))
      .equals("that of its runs", by_runs);
  const std::vector<paper::Bidder> bidders = literal_bidders(auction);
  for (const Rational& p : all_bids(auction.bidders, max_units).prices()) {
    Count most = 0;
    for (const paper::Bidder& bidder : bidders) most = std::max(most, paper::bids_of_at_least(bidder, p));
    steps.that("the largest n(i,p), by types", market.crowd.most_bids_of_one(p)).equals("by bidders", most);
  }
  if (market.opt() > 0)
    steps.that("η, by types", market.eta())
        .equals("max p·n(i,p)/OPT", paper::dominance(bidders, auction.supply));
  return {steps};
}

/// The hypothesis must begin to hold at the very bidder at which the theorem's formula says so.
Check hypothesis_begins_where_stated() {
  const Rational gamma = ratio(1, 16);
  const Enclosure needed = ln_of(2 * 2 / delta()).scaled(1 / (gamma * gamma * (1 - 2 * gamma)));
  const Count least = needed.high.ceil().to_count();
  const auto applies = [&](Count bidders) {
    const Market market{Crowd({{BidProfile::of({2, 1}), bidders}}), bidders, gamma};
    return revenue_theorem_applies(market, delta()) ? 1 : 0;
  };
  return {Steps()
              .that("the hypothesis holds at 1/η = ⌈ln(2|Q|/δ)/(γ²(1 − 2γ))⌉", applies(least))
              .equals("yes", 1)
              .that("it holds at one less", applies(least - 1))
              .equals("no", 0)};
}

Check crowds_pay_vcg(Seed seed) {
  SeededChance chance(seed, 4);
  Check check{.instances = 0};
  for (const Dimension dimension :
       {Dimension::bidders, Dimension::bids, Dimension::copies, Dimension::prices}) {
    for (const Count size : sizes_in(dimension, dimension == Dimension::copies ? forever : 600)) {
      const Auction auction = large_auction(dimension, size, chance);
      check.printed.that("VCG's revenue by types", Crowd::of(auction).vcg_revenue(auction.supply / 2))
          .equals("by bidders", plain_vcg({auction.bidders, auction.supply / 2}).revenue());
      ++check.instances;
    }
  }
  return check;
}

std::vector<Auction> auctions_to_sum(Count how_many, Seed seed) {
  const BidProfile valley({{3, 1}, {1, 3}});
  std::vector<Auction> auctions = {
      {{{"A", valley}, {"B", valley}, {"C", valley}, {"D", BidProfile::of({2, 2})}}, 9}};
  if (how_many > 100) std::ranges::move(edge_auctions(), std::back_inserter(auctions));
  SeededChance chance(seed, 2);
  while (std::ssize(auctions) < how_many)
    auctions.push_back(auctions.size() % 4 == 0 ? random_auction_with_budgets(chance)
                                                : random_auction(chance));
  return auctions;
}

}  // namespace

/// Summing over types of bidders gives the revenue and the η of the mechanism that runs.
/// @claim market-sums
std::vector<Trial> market_sums(const Scope& scope) {
  return trials_on(auctions_to_sum(scope.quick_or_full(400, 10'000), scope.seed), sums_against_runs,
                   {{described("large crowds"), [seed = scope.seed] { return crowds_pay_vcg(seed); }},
                    {described("bidders of (2,1), γ = 1/16"), hypothesis_begins_where_stated}});
}

Trial sums_are_the_mechanism() {
  return {described("small auctions, on which the mechanism itself is run"), [] {
            Check check;
            for (const Auction& auction : auctions_to_sum(60, 1))
              check.printed.keep_tightest(sums_against_runs(auction).printed);
            return check;
          }};
}

}  // namespace peakwait::claims
