#include "peakwait/oracle/laws.hpp"

#include "peakwait/audit/target.hpp"
#include "peakwait/fast/mechanism.hpp"
#include "peakwait/fast/waits.hpp"

namespace peakwait {
namespace {

void require_few_runs(const Rational& runs, Count cost_of_each) {
  if (runs > 100'000 || runs * cost_of_each > 50'000'000)
    throw TooLarge("this law has too many runs to list");
}

}  // namespace

Distribution<std::string> law_of_decisions(const BidProfile& bids, Count supply) {
  require_few_runs(number_of_wait_lists(CriticalPoints(bids)), supply + std::ssize(bids.tiers()));
  return distribution_of([&](Chance& every) { return decide(*paper_algorithm(bids, every), supply); });
}

Distribution<Outcome> law_of_outcomes(const Auction& auction) {
  const Count cost = cost_of_run(auction);
  require_few_runs(power(2, std::ssize(auction.bidders)), cost);
  const Mechanism mechanism = paper_mechanism();
  Count runs = 0;
  return distribution_of([&](Chance& every) {
    require_few_runs(++runs, cost);
    return mechanism(auction, {every, every, every});
  });
}

}  // namespace peakwait
