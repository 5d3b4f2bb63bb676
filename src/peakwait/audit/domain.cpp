#include "peakwait/audit/domain.hpp"

#include <algorithm>

#include "peakwait/examples/decimals.hpp"

namespace peakwait {

bool Domain::contains(const Auction& auction) const {
  const auto has_one_bid = [](const Bidder& bidder) { return bidder.bids.units() == 1; };
  return (shape == Shape::multi || std::ranges::all_of(auction.bidders, has_one_bid)) &&
         auction.supply == supply.value_or(auction.supply) && prices.contains(auction.bidders);
}

Bidder Domain::fitted(Bidder report) const {
  // The nearest thing to no bid is the lowest that we send.
  if (shape != Shape::multi)
    report.bids = BidProfile::of({report.bids.units() > 0 ? report.bids.price(1) : ratio(1, 1'000'000)});
  if (only_decimals) {
    report = with_amounts(std::move(report), [](const Rational& amount) {
      return decimals_of(amount) ? amount
                                 : round_up(amount, 1'000'000 / std::min<Rational>(decade_of(amount), 1));
    });
  }
  return prices.decimals || prices.highest ? prices.fitted(report) : report;
}

Auction Domain::fitted(Auction auction) const {
  if (shape != Shape::multi) {
    for (Bidder& bidder : auction.bidders)
      bidder.bids = BidProfile::of({bidder.bids.price(1 + bidder.bids.units() / 2)});
    // There are fewer bids now, and copies should still be scarce as a rule.
    const Count bidders = std::ssize(auction.bidders);
    if (auction.supply > bidders + 1) auction.supply = 1 + auction.supply % (bidders + 1);
  }
  auction.bidders = prices.rescaled(std::move(auction.bidders));
  auction.supply = supply.value_or(auction.supply);
  return auction;
}

}  // namespace peakwait
