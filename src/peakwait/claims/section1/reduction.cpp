#include "peakwait/audit/built_in.hpp"
#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

// The ratio is enclosed by going through the splits whose number of high bidders is within ten standard
// deviations of even, and that leave each half low bidders enough that more would change nothing. There a
// copy sells at 10 if the quota falls short of the half's high bidders, and otherwise at 1. Chebyshev's
// inequality bounds the other splits, on which revenue is between 0 and the greatest welfare.
Enclosure ratio_on_valley_market(const Market& market) {
  const Count high = market.crowd.types()[0].count;
  const Count low = market.crowd.types()[1].count;
  const Count enough_low = 3 * low / 8;
  const Count copies = market.supply / 2;
  const Rational c = 1 - 6 * market.gamma;
  Count margin = 0;
  while (margin * margin < 25 * high) ++margin;
  Enclosure from_a_half{market.opt(), 0};
  for (Count high_here = high / 2 - margin; high_here <= high / 2 + margin; ++high_here) {
    const BidProfile bids = unit_bidders(high_here, 10, enough_low).bids();
    ensures(CriticalPoints(bids).peaks() == 2 && enough_low > copies, "more low bidders change nothing");
    const Law x = paper_law(bids, copies);
    const Count others = high - high_here;
    const Rational sells_at_10 = x.below((others / c).ceil().to_count()).mass();
    from_a_half.low = std::min(from_a_half.low, c * x.mean());
    from_a_half.high = std::max(from_a_half.high, c * x.mean() + 1 + 9 * others * sells_at_10);
  }
  const Rational unusual = chebyshev_bound(high, margin) + chebyshev_bound(low, low / 2 - enough_low);
  const Rational welfare = market.crowd.bids().value(market.supply);
  return {round_down((1 - unusual) * 2 * from_a_half.low / market.opt(), 10'000),
          round_up((2 * from_a_half.high + unusual * welfare) / market.opt(), 10'000)};
}

}  // namespace

/// The introduction's reason for VCG: falling price offers are not truthful for a bidder who wants
/// several copies. The claim is that a lie exists, so one instance shows it.
/// @claim intro-price-offers
std::vector<Trial> price_offers(const Scope& /*scope*/) {
  const Auction auction{{{"A", BidProfile::of({4, 4})}, {"B", BidProfile::of({5, 3})}}, 4};
  return trials_on(std::vector{auction}, [](const Auction& truth) {
    const auto utility_on_reporting = [&](const BidProfile& bids) {
      Auction reported = truth;
      reported.bidders[0].bids = bids;
      const Outcome outcome = price_offer_auction(reported, {Side::t, Side::s});
      return truth.bidders[0].bids.value(outcome.copies[0]) - outcome.payments[0];
    };
    return Check{
        Steps()
            .that("A's utility on reporting (5,3)", utility_on_reporting(BidProfile::of({5, 3})))
            .greater_than("her utility from the truth", utility_on_reporting(truth.bidders[0].bids))};
  });
}

/// The introduction says that the auction's ratio tends to 1 as η tends to 0. Theorem 4.2 gives α. No
/// instance settles a limit, so Coq proves both. Here the printed form is checked as the theorem with α = 1,
/// on a family whose ratio stays near 0.55 as η and ε fall.
/// @claim intro-auction-limit
std::vector<Trial> auction_limit(const Scope& /*scope*/) {
  std::vector<Market> markets;
  for (const auto& [high, inverse_epsilon] :
       {std::pair<Count, Count>{30'000, 10}, {120'000, 20}, {3'000'000, 100}}) {
    markets.push_back({unit_bidders(high, 10, 20 * high), 10 * high, ratio(1, 8 * inverse_epsilon)});
  }
  std::vector<Trial> trials = trials_on(markets, [](const Market& market) {
    if (!revenue_theorem_applies(market, delta())) return Check{};
    const Enclosure share = ratio_on_valley_market(market);
    const Rational losses = (1 - delta()) * (1 - 8 * market.gamma);
    return Check{
        Steps().that("an upper bound on the ratio", share.high).at_least("(1 − δ)(1 − ε)", losses),
        Steps().that("a lower bound on the ratio", share.low).at_least("(1 − δ)(1 − ε)·α", losses / 2)};
  });
  trials.insert(trials.begin(), sums_are_the_mechanism());
  return trials;
}

}  // namespace peakwait::claims
