#include "peakwait/audit/domain.hpp"

#include <algorithm>

#include "peakwait/audit/reports.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/price_range.hpp"

namespace peakwait {

const BidderKind& Domain::kind() const { return kind_of(shape); }

Count Domain::zero_bids(const Auction& auction) const {
  return std::ranges::count_if(auction.bidders,
                               [&](const Bidder& each) { return kind().one_bid && each.bids.units() == 0; });
}

bool Domain::contains(const Auction& auction, Count most_zero_bids) const {
  const auto is_of_its_kind = [&](const Bidder& each) { return !kind().one_bid || each.bids.units() <= 1; };
  return std::ranges::all_of(auction.bidders, is_of_its_kind) && zero_bids(auction) <= most_zero_bids &&
         prices.contains(auction.bidders) && (!supply || auction.supply == supply) &&
         (!bidders || std::ssize(auction.bidders) == bidders);
}

Bidder Domain::fitted(Bidder report) const {
  // The nearest thing to no bid is the lowest that we send.
  if (kind().one_bid)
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
  std::vector<Bidder>& all = auction.bidders;
  for (Count k = std::ssize(all), had = k; k < bidders; ++k) {
    const Bidder& like = at(all, k % had);
    const BidProfile first_bids(stretch_of(like.bids, 0, 8));
    all.push_back({bidder_name(k), scaled(first_bids, ratio(1 + 7 * k % 19, 10)), like.budget});
  }
  if (bidders) all.resize(static_cast<std::size_t>(*bidders));
  Count demand = 0;
  for (Bidder& bidder : all) {
    if (kind().one_bid) bidder.bids = BidProfile::of({bidder.bids.price(1 + bidder.bids.units() / 2)});
    demand += std::min(bidder.bids.units(), auction.supply);
  }
  // There may be fewer bids now, and copies should still be scarce as a rule.
  if ((bidders || kind().one_bid) && auction.supply > demand + 1)
    auction.supply = 1 + auction.supply % (demand + 1);
  return {prices.rescaled(std::move(all)), supply.value_or(auction.supply), auction.gamma};
}

Rational BidderKind::worth(const Bidder& truth, const Rational& copies) const {
  if (is_linear) return copies * truth.bids.price(1);
  const Count whole = copies.floor().to_count();
  return copies == whole ? truth.bids.value(whole)
                         : truth.bids.value(whole) + (copies - whole) * truth.bids.price(whole + 1);
}

std::optional<Rational> BidderKind::utility(const Bidder& truth, const Share& share) const {
  if (truth.budget && share.payment > *truth.budget) return std::nullopt;
  return worth(truth, share.copies) - share.payment;
}

Auction BidderKind::spelled_out(Auction auction) const {
  if (!is_linear) return auction;
  for (Bidder& bidder : auction.bidders)
    bidder.bids = BidProfile({{bidder.bids.price(1), bidder.budget ? max_units : auction.supply}});
  return auction;
}

}  // namespace peakwait
