#include "audit/target.hpp"

#include <array>

namespace peakwait {

Target Target::of(const Mechanism& mechanism) {
  return {[mechanism](const Auction& auction, Seed seed) { return run_seeded(mechanism, auction, seed); },
          mechanism};
}

const char* name_of(Property property) {
  constexpr std::array names = {"truthful", "no-loss", "no-negative-payment", "within-supply",
                                "nothing-taken-back"};
  return names.at(static_cast<std::size_t>(property));
}

std::optional<Rational> utility(const Auction& truth, Count bidder, const Outcome& outcome) {
  const Bidder& her = at(truth.bidders, bidder);
  const Rational& payment = at(outcome.payments, bidder);
  if (her.budget && payment > *her.budget) return std::nullopt;
  return her.bids.value(at(outcome.copies, bidder)) - payment;
}

std::optional<Rational> gain_of(const Auction& truth, Count bidder, const Outcome& truthful,
                                const Outcome& lying) {
  const auto before = utility(truth, bidder, truthful);
  const auto after = utility(truth, bidder, lying);
  return before && after ? std::optional(*after - *before) : std::nullopt;
}

Auction with_report(Auction auction, const Bidder& report) {
  const auto liar = auction.find(report.id);
  if (!liar) throw InputError("the report is not from one of the bidders");
  at(auction.bidders, *liar) = report;
  return auction;
}

Auction with_one_more_copy(Auction auction) {
  ++auction.supply;
  return auction;
}

std::optional<Violation> check_soundness(const Suspect& suspect, const Outcome& truthful,
                                         const Outcome& longer) {
  const Auction& auction = suspect.auction;
  if (suspect.property == Property::within_supply && truthful.sold() > auction.supply) {
    return Violation{suspect, {}, truthful, truthful, 0};
  }
  const auto fails_for = [&](Count k) {
    switch (suspect.property) {
      case Property::no_negative_payment: return at(truthful.payments, k) < 0;
      case Property::no_loss: return utility(auction, k, truthful).value_or(-1) < 0;
      // Budgets become bids that are cut off at the supply, so a longer run is on other bids.
      case Property::nothing_taken_back:
        return at(longer.copies, k) < at(truthful.copies, k) && !auction.has_budgets();
      default: return false;
    }
  };
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    if (fails_for(k)) return Violation{suspect, k, truthful, longer, 0};
  }
  return std::nullopt;
}

std::optional<Violation> examine(const Target& target, const Suspect& suspect) {
  const Auction& auction = suspect.auction;
  const Outcome truthful = target.seeded(auction, suspect.seed);
  if (suspect.property != Property::truthful) {
    return check_soundness(suspect, truthful, target.seeded(with_one_more_copy(auction), suspect.seed));
  }
  expects(suspect.report.has_value(), "a report to examine");
  const Outcome lying = target.seeded(with_report(auction, *suspect.report), suspect.seed);
  const Count liar = *auction.find(suspect.report->id);
  const Rational gain = gain_of(auction, liar, truthful, lying).value_or(0);
  return gain > 0 ? std::optional(Violation{suspect, liar, truthful, lying, gain}) : std::nullopt;
}

Count cost_of_run(const Auction& auction) {
  Count cost = 50 + auction.supply;
  for (const Bidder& bidder : auction.bidders) {
    cost += 10 * (std::ssize(bidder.bids.tiers()) +
                  (bidder.budget ? std::min(bidder.bids.units(), auction.supply) : 1));
  }
  return cost;
}

}  // namespace peakwait
