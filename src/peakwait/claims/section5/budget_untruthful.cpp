#include "peakwait/claims/reference.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/claims/section5/claims.hpp"

namespace peakwait::claims {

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
