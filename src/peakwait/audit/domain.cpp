#include "peakwait/audit/domain.hpp"

#include "peakwait/examples/decimals.hpp"

namespace peakwait {

bool Domain::contains(const Auction& auction) const {
  return auction.supply == supply.value_or(auction.supply) && prices.contains(auction.bidders);
}

Bidder Domain::fitted(Bidder report) const {
  if (only_decimals) {
    report = with_amounts(std::move(report), [](const Rational& amount) {
      return decimals_of(amount) ? amount
                                 : round_up(amount, 1'000'000 / std::min<Rational>(decade_of(amount), 1));
    });
  }
  return prices.decimals || prices.highest ? prices.fitted(report) : report;
}

Auction Domain::fitted(Auction auction) const {
  auction.bidders = prices.rescaled(std::move(auction.bidders));
  auction.supply = supply.value_or(auction.supply);
  return auction;
}

}  // namespace peakwait
