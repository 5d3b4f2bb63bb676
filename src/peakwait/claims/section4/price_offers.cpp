#include "peakwait/audit/flawed.hpp"
#include "peakwait/audit/target.hpp"
#include "peakwait/claims/section4/claims.hpp"
#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

/// The introduction's reason for VCG: falling price offers are not truthful for a bidder who wants
/// several copies. The claim is that a lie exists, so one instance shows it.
/// @claim intro-price-offers
std::vector<Trial> price_offers(const Scope& /*scope*/) {
  const Auction auction{{{"A", BidProfile::of({4, 4})}, {"B", BidProfile::of({5, 3})}}, 4};
  return trials_on(std::vector{auction}, [](const Auction& truth) {
    const Split split = {Side::t, Side::s};
    const Outcome lying = price_offer_auction(with_report(truth, {"A", BidProfile::of({5, 3})}), split);
    return Check{Steps()
                     .that("A's utility on reporting (5,3)", utility(truth, 0, lying).value())
                     .greater_than("her utility from the truth",
                                   utility(truth, 0, price_offer_auction(truth, split)).value())};
  });
}

}  // namespace peakwait::claims
