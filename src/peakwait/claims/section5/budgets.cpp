#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

/// The copies that a bidder wants, and can pay for, at one price.
Count demand(const Bidder& bidder, const Rational& price) {
  return std::min(bidder.bids.count_at_least(price), (bidder.budget.value() / price).floor().to_count());
}

}  // namespace

/// The allocation algorithm also serves bidders with a constant value and a budget.
/// @claim budget-allocation
std::vector<Trial> budget_allocation(const Scope& scope) {
  std::vector<Auction> auctions;
  SeededChance chance(scope.seed);
  while (std::ssize(auctions) < scope.quick_or_full(500, 10'000)) {
    auctions.push_back(random_budget_auction(chance));
    Bidder& rich = auctions.back().bidders.front();  // A high value makes a peak.
    rich.bids = BidProfile({{chance.uniform(1, 20), auctions.back().supply}});
    rich.budget = chance.uniform(1, 25);
  }
  return trials_on(auctions, [algorithm = scope.algorithm](const Auction& auction) {
    const std::vector<paper::Bidder> literal = literal_bidders(auction);
    std::vector<Rational> all;
    for (const paper::Bidder& bidder : literal)
      std::ranges::move(paper::bids_of(bidder), std::back_inserter(all));
    const Subject subject(BidProfile::of(all), algorithm);
    Steps steps;
    Rational best;  // From the budgets themselves. Demand steps down only at the prices tried here.
    for (const Bidder& setter : auction.bidders) {
      for (Count k = 0; k <= auction.supply; ++k) {
        const Rational price = k == 0 ? setter.bids.price(1) : setter.budget.value() / k;
        Count wanted = 0;
        for (Count i = 0; i < std::ssize(literal); ++i) {
          const Bidder& bidder = at(auction.bidders, i);
          wanted += demand(bidder, price);
          const Count bids = paper::bids_of_at_least(at(literal, i), price);
          steps.that("her bids of at least p", bids)
              .equals("the copies she wants and can afford at p", demand(bidder, price));
        }
        best = std::max(best, price * std::min(wanted, auction.supply));
      }
    }
    steps.that("ALG", Instance(subject, auction.supply, Model::whole).alg)
        .at_least("half the best revenue at one price", best / 2);
    return Check{steps};
  });
}

/// With budgets the auction is not truthful. The claim is that a lie exists, so one instance shows it.
/// @claim budget-untruthful
std::vector<Trial> budget_untruthful(const Scope& scope) {
  const auto bidder = [](const char* id, Count value) { return Bidder{id, BidProfile({{value, 3}}), value}; };
  const Auction auction{{bidder("A", 3), bidder("B", 2), bidder("C", 1)}, 3};
  return trials_on(std::vector{auction}, [algorithm = scope.algorithm](const Auction& truth) {
    const Mechanism mechanism = literal_mechanism(algorithm);
    Rational most_paid;
    const auto utility_on_reporting = [&](Count budget) {
      Auction reported = truth;
      reported.bidders[0].budget = budget;
      return expectation_of([&](Chance& every) {
        const Outcome outcome = mechanism(reported, {every, every, every});
        most_paid = std::max(most_paid, outcome.payments[0]);
        return truth.bidders[0].bids.value(outcome.copies[0]) - outcome.payments[0];
      });
    };
    Steps steps;
    steps.that("A's expected utility on reporting budget 5", utility_on_reporting(5));
    steps.greater_than("her expected utility from the truth", utility_on_reporting(3));
    steps.that("the most that she pays", most_paid).at_most("her true budget", 3);
    return Check{steps};
  });
}

}  // namespace peakwait::claims
