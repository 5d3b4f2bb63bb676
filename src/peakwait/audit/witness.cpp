#include "peakwait/audit/witness.hpp"

#include <algorithm>

#include "peakwait/audit/properties.hpp"

namespace peakwait {

std::vector<Rational> AuditWitness::member_gains() const {
  if (holds_on_average()) return expected_gain->member_gains;
  const Suspect& suspect = violation.suspect;
  return suspect.party().gains(suspect.auction, violation.truthful, violation.changed).value();
}

bool AuditWitness::needs_side_payments(const Rules& rules) const {
  if (violation.suspect.deviation != Deviation::coalition) return false;
  return std::ranges::min(member_gains()) <= violation.suspect.allowance(rules);
}

bool pays_for_the_same_coins(const Target& target, const Violation& violation, const Rules& rules) {
  const Suspect& suspect = violation.suspect;
  if (violation.changed.copies.size() == violation.truthful.copies.size()) return true;
  const Sale silent =
      target.run(with_silent_names(suspect.auction, suspect.play(), rules.domain), suspect.seed);
  const auto gains = suspect.party().gains(suspect.auction, silent, violation.changed);
  return (gains && sum_of(*gains) > suspect.allowance(rules)) || ignores_seed(target, suspect, rules.domain);
}

std::optional<AuditWitness> witness_for(const Target& target, const Suspect& suspect, const Rules& rules) {
  const auto violation = examine(target, suspect, rules);
  if (!violation) return std::nullopt;
  AuditWitness witness{*violation, {}};
  if (rules.averages(suspect.property)) {
    witness.expected_gain = average_of(target, *violation, rules);
    return witness.holds_on_average() ? std::optional(witness) : std::nullopt;
  }
  if (!pays_for_the_same_coins(target, *violation, rules)) return std::nullopt;
  if (suspect.report) witness.expected_gain = average_of(target, *violation, rules);
  return witness;
}

bool is_within_rounding(const Violation& violation, const Rules& rules) {
  const Suspect& suspect = violation.suspect;
  if (suspect.report) return violation.gain <= suspect.allowance(rules);
  return !check_soundness(suspect, violation.truthful, violation.changed, rules);
}

bool is_tiny(const Violation& violation) {
  Rules usual;
  usual.rounding = Rounding{usual_tolerance()};
  usual.only = {violation.suspect.property};
  return is_within_rounding(violation, usual);
}

std::optional<Rational> step_that_explains(const Violation& violation) {
  const auto& [suspect, bidder, truthful, changed, gain] = violation;
  if (!suspect.report && side_property(suspect.property).unit != SideProperty::Unit::payment)
    return std::nullopt;
  const Rational amount = suspect.report ? gain
                                         : side_property(suspect.property)
                                               .check({suspect.auction, suspect.kind(), truthful, changed})
                                               .amount;
  std::vector<Rational> prices;
  for (const std::vector<Bidder>& bidders : {suspect.auction.bidders, suspect.play()}) {
    for (const Bidder& each : bidders) {
      for (const auto& tier : each.bids.tiers()) prices.push_back(tier.price);
    }
  }
  for (Rational step = ratio(1, 100); step >= amount && step >= power(10, -12); step /= 10) {
    const auto are_multiples = [&](const std::vector<Rational>& amounts) {
      return std::ranges::all_of(amounts, [&](const Rational& each) { return (each / step).is_integer(); });
    };
    if (are_multiples(truthful.payments) && are_multiples(changed.payments) && !are_multiples(prices))
      return step;
  }
  return std::nullopt;
}

bool is_near_rounding(const Violation& violation, const Rules& rules) {
  const Suspect& suspect = violation.suspect;
  if (!suspect.report) return false;
  if (violation.gain <= 10 * suspect.allowance(rules)) return true;
  Rational all;
  for (const Bidder& bidder : suspect.auction.bidders) all += bidder.bids.value(suspect.auction.supply);
  return rules.allowance(suspect.auction.bidders) > 0 && violation.gain <= 4 * usual_tolerance() * all;
}

}  // namespace peakwait
