#include "peakwait/audit/rules.hpp"

namespace peakwait {

Rational Rules::steps_in(const Auction& truth, Deviation kind, const Play& play) const {
  if (kind == Deviation::shill) return round_to * 2 * std::ssize(truth.bidders);
  return round_to * (std::ssize(play) + (kind == Deviation::coalition ? std::ssize(play) : 1));
}

Rational Rules::slack_in_copies(const Auction& auction) const {
  // A copy is what a bid of 1 is worth, so the allowance for such bids is one for copies.
  if (!domain.divisible) return 0;
  return allowance({{"", BidProfile({{1, 1 + auction.supply / domain.kind().copies_per_bid}})}});
}

Rational largest_total(const std::vector<Bidder>& bidders, const Rational& least_price) {
  Rational largest;
  for (const Bidder& bidder : bidders) {
    Rational total;
    for (const auto& tier : bidder.bids.tiers()) total += std::max(tier.price, least_price) * tier.quantity();
    largest = std::max(largest, is_endless(bidder) ? std::max(*bidder.budget, bidder.bids.price(1)) : total);
  }
  return largest;
}

Rational Rounding::operator()(const std::vector<Bidder>& bidders) const {
  if (tolerance == 0) return 0;
  Rational allowance = tolerance * largest_total(bidders, of_generated_bids ? 2 : 0);
  for (const Bidder& bidder : bidders) {
    const Count terms = bidder.bids.units();
    if (of_generated_bids && terms > 16)
      allowance =
          std::max(allowance, std::min(tolerance, usual_tolerance()) * bidder.bids.value(terms) * terms / 16);
  }
  return allowance * copies_per_bid;
}

}  // namespace peakwait
