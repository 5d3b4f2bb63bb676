#include "peakwait/audit/rules.hpp"

#include <array>

namespace peakwait {

const char* name_of(Property property) {
  constexpr std::array names = {"truthful", "no-loss", "no-negative-payment", "within-supply",
                                "nothing-taken-back"};
  return names.at(static_cast<std::size_t>(property));
}

bool Rules::asks(Property property, const Auction& auction) const {
  // Budgets become bids that are cut off at the supply, so a longer run is on other bids.
  return property != Property::nothing_taken_back || (!offline && !auction.has_budgets());
}

bool Rules::averages(Property property) const {
  return notion == Notion::expectation && property != Property::within_supply &&
         property != Property::nothing_taken_back;
}

Rational largest_total(const std::vector<Bidder>& bidders, const Rational& least_price) {
  Rational largest;
  for (const Bidder& bidder : bidders) {
    Rational total;
    for (const auto& tier : bidder.bids.tiers()) total += std::max(tier.price, least_price) * tier.quantity();
    largest = std::max(largest, total);
  }
  return largest;
}

Rational Rounding::operator()(const std::vector<Bidder>& bidders) const {
  return tolerance == 0 ? 0 : tolerance * largest_total(bidders, of_generated_bids ? 2 : 0);
}

}  // namespace peakwait
