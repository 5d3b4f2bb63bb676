#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

Steps winners_pay_the_runs_price(const Auction& auction, const Algorithm& algorithm, Seed seed) {
  const Outcome outcome = run_seeded(literal_mechanism(algorithm), auction, seed);
  SeededCoins coins(seed);
  const Split split = random_split(auction, coins.split);
  const Rational& gamma = auction.gamma;
  Steps steps;
  for (const Side own : {Side::s, Side::t}) {
    const bool is_s = own == Side::s;
    const BidProfile bids = profile_of(bids_on(own, split, auction));
    const BidProfile others = profile_of(bids_on(is_s ? Side::t : Side::s, split, auction));
    const Count x = std::ranges::count(
        decide(*algorithm(bids, is_s ? coins.s : coins.t), (auction.supply + (is_s ? 0 : 1)) / 2), 'A');
    if (x == 0) continue;
    const Rational p = bids.price(x);
    const Count n = bids.count_at_least(p);
    if (others.count_at_least(p) <= (1 - 6 * gamma) * n + 2 * gamma * n) continue;
    for (std::size_t i = 0; i < split.size(); ++i) {
      if (split[i] == own || outcome.copies[i] == 0 || auction.bidders[i].bids.count_at_least(p) > gamma * n)
        continue;
      steps.that("her payment a copy", outcome.payments[i] / outcome.copies[i])
          .at_least("the run's price p", p);
    }
  }
  return steps;
}

}  // namespace

/// The last step of the Appendix: with enough rival bids at the run's price, each winner pays at least that.
/// @claim winner-pays
std::vector<Trial> winner_pays(const Scope& scope) {
  SeededChance chance(scope.seed, 5);
  std::vector<Trial> trials;
  for (Count k = 0; k < scope.quick_or_full(300, 5000); ++k) {
    Auction auction{{}, chance.uniform(40, 400), pick(std::array{ratio(1, 8), ratio(1, 16)}, chance)};
    while (auction.bidders.size() < 80) {
      for (const Bidder& bidder : random_auction(chance).bidders)
        auction.bidders.push_back({bidder_name(std::ssize(auction.bidders)), bidder.bids});
    }
    trials.push_back({label_of(auction), [=, seed = portable_seed(chance)] {
                        return Check{winners_pay_the_runs_price(auction, scope.algorithm, seed)};
                      }});
  }
  return trials;
}

}  // namespace peakwait::claims
