#include "peakwait/audit/target.hpp"

#include <algorithm>

namespace peakwait {

bool answered(const std::function<void()>& work) try {
  work();
  return true;
} catch (const Declined&) {
  return false;
} catch (const TooLarge&) {
  return false;
}

bool in_time(const std::function<void()>& work) try {
  work();
  return true;
} catch (const Stopped&) {
  return false;
}

void require_within_units(const Auction& auction) {
  Count units = 0;
  for (const Bidder& bidder : auction.bidders) {
    units += bidder.budget ? std::min(bidder.bids.units(), auction.supply) : bidder.bids.units();
    if (units > max_units) throw TooLarge("the bids come to more than 10^15 units");
  }
}

Count cost_of_run(const Auction& auction) {
  Count cost = 50 + auction.supply;
  for (const Bidder& bidder : auction.bidders) {
    cost += 10 * (std::ssize(bidder.bids.tiers()) +
                  (bidder.budget ? std::min(bidder.bids.units(), auction.supply) : 1));
  }
  return cost;
}

Count cost_to_a_program(const Auction& auction) {
  Count items = 0;
  for (const Bidder& bidder : auction.bidders) items += 1 + std::min<Count>(bidder.bids.units(), 1000);
  return 1 + items / 30;
}

Count affordable_runs(const Auction& auction, Count most) {
  return std::clamp<Count>(200'000'000 / cost_of_run(auction), 2, most);
}

Auction Suspect::changed() const {
  return is_lie() ? with_play(auction, play) : Auction{auction.bidders, auction.supply + 1, auction.gamma};
}

Rational Suspect::allowance(const Rules& rules) const {
  if (!is_lie()) return side_property(property).allowance(auction, rules);
  return std::max(rules.allowance(auction.bidders), rules.allowance(play)) +
         rules.steps_in(auction, deviation, play);
}

std::vector<Rational> AuditWitness::member_gains() const {
  return holds_on_average() ? average->member_gains : party().gains(auction, truthful, other).value();
}

bool AuditWitness::needs_side_payments(const Rules& rules) const {
  return deviation == Deviation::coalition && std::ranges::min(member_gains()) <= allowance(rules);
}

bool AuditWitness::is_tiny() const { return amount <= allowance({.rounding = Rounding{usual_tolerance()}}); }

bool AuditWitness::is_near_rounding(const Rules& rules) const {
  if (!is_lie()) return false;
  if (amount <= 10 * allowance(rules)) return true;
  Rational all;
  for (const Bidder& each : auction.bidders) all += each.bids.value(auction.supply);
  return rules.allowance(auction.bidders) > 0 && amount <= 4 * usual_tolerance() * all;
}

std::optional<AuditWitness> examine(const Target& target, const Suspect& suspect, const Rules& rules) {
  AuditWitness seen{suspect};
  seen.truthful = target.run(seen.auction, seen.seed);
  if (seen.shape == Domain::Shape::multi) seen.shape = rules.domain.shape;
  seen.other = !seen.is_lie() && rules.domain.supply ? seen.truthful : target.run(seen.changed(), seen.seed);
  if (seen.is_lie()) {
    const Party party = seen.party();
    seen.amount =
        sum_of(party.gains(seen.auction, seen.truthful, seen.other).value_or(std::vector<Rational>()));
    if (!party.members().empty()) seen.bidder = party.members().front();
  } else {
    const Breach breach =
        side_property(seen.property).check({seen.auction, seen.kind(), seen.truthful, seen.other});
    std::tie(seen.amount, seen.bidder) = std::tie(breach.amount, breach.bidder);
  }
  if (seen.amount <= 0 || seen.amount <= seen.allowance(rules)) return std::nullopt;
  return seen;
}

std::optional<AuditWitness> examine_again(const Target& target, const Suspect& suspect, const Rules& rules) {
  auto witness = examine(target, suspect, rules);
  if (witness || examine(target, suspect, {.domain = rules.domain})) return witness;
  throw NotRepeatable("a failure that it showed once did not come again");
}

bool counts(const Target& target, AuditWitness& witness, const Rules& rules) {
  if (rules.averages(witness.property)) {
    witness.average = average_of(target, witness, rules);
    return witness.holds_on_average();
  }
  if (witness.other.copies.size() == witness.truthful.copies.size()) return true;
  // A new name may shift a program's other coins, and other coins are luck, not a gain. So the play must also
  // pay against a truthful run that has the same names in it.
  const Sale silent =
      target.run(with_silent_names(witness.auction, witness.play, rules.domain), witness.seed);
  const auto gains = witness.party().gains(witness.auction, silent, witness.other);
  return (gains && sum_of(*gains) > witness.allowance(rules)) || ignores_seed(target, witness, rules.domain);
}

std::optional<AuditWitness> witness_for(const Target& target, const Suspect& suspect, const Rules& rules) {
  auto witness = examine(target, suspect, rules);
  if (!witness || !counts(target, *witness, rules)) return std::nullopt;
  if (witness->is_lie() && !witness->average) witness->average = average_of(target, *witness, rules);
  return witness;
}

}  // namespace peakwait
