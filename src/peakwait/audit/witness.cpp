#include "peakwait/audit/witness.hpp"

#include <algorithm>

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
  const Outcome silent = target.seeded(with_silent_names(suspect.auction, suspect.play()), suspect.seed);
  const auto gains = suspect.party().gains(suspect.auction, silent, violation.changed);
  return (gains && sum_of(*gains) > suspect.allowance(rules)) || ignores_seed(target, suspect);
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

bool is_tiny(const Violation& violation) {
  const Suspect& suspect = violation.suspect;
  const Rules usual{
      .rounding = [](const auto& bidders) { return usual_tolerance() * largest_total(bidders); }};
  if (suspect.report) return violation.gain <= suspect.allowance(usual);
  return !check_soundness(suspect, violation.truthful, violation.changed, usual);
}

}  // namespace peakwait
