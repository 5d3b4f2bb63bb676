#include "peakwait/audit/inquiry.hpp"

#include <algorithm>

namespace peakwait {

bool Inquiry::confirm(const Suspect& suspect) {
  found.undecided = suspect;
  const auto violation = examine(target, suspect, rules);
  if (!violation) throw NotRepeatable();
  AuditWitness witness{*violation, {}};
  bool counts = false;
  if (rules.averages(suspect.property)) {
    witness.expected_gain = average_of(target, *violation, rules);
    counts = witness.holds_on_average();
    if (suspect.report) {
      found.reports_tried += witness.expected_gain->seeds.value_or(0);
      found.unconfirmed += counts ? 0 : 1;
      found.largest_gain = std::max(found.largest_gain, violation->gain);
    }
  } else {
    counts = pays_for_the_same_coins(target, *violation, rules);
  }
  found.undecided.reset();
  if (counts) found.record(witness, rules);
  return counts;
}

bool Inquiry::confirm_for_some_seed(Suspect suspect, Count most_seeds) {
  for (suspect.seed = 0; suspect.seed < static_cast<Seed>(most_seeds); ++suspect.seed) {
    if (examine(target, suspect, rules)) return confirm(suspect);
  }
  return false;
}

void Inquiry::note_declined() {
  ++found.coverage.declined;
  found.undecided.reset();
}

void Inquiry::check_run(const Auction& truth, Seed seed, const Sale& outcome) {
  const auto suspect = [&](Property property) {
    if (!found.witnesses.contains(property)) confirm({property, truth, seed});
  };
  if (outcome.amount_sold() > truth.supply + rules.slack_in_copies(truth)) suspect(Property::within_supply);
  for (const Property property : {Property::no_negative_payment, Property::no_loss}) {
    Rational worst;
    for (std::size_t k = 0; k < truth.bidders.size(); ++k) {
      if (outcome.payments[k] == 0) continue;
      worst = std::max(worst, shortfall(property, truth.bidders[k], outcome.share_of(static_cast<Count>(k))));
    }
    if (worst == 0) continue;
    if (worst > rules.allowance(truth.bidders) + rules.round_to) {
      suspect(property);
    } else {
      found.rounding_loss = std::max(found.rounding_loss, worst);
    }
  }
}

void Inquiry::check_longer_run(Auction& truth, Seed seed, const Sale& outcome) {
  if (!rules.asks(Property::nothing_taken_back, truth)) return;
  ++truth.supply;
  const Sale longer = target.run(truth, seed);
  --truth.supply;
  const Rational slack = rules.slack_in_copies(truth);
  for (Count k = 0; k < std::ssize(truth.bidders); ++k) {
    if (longer.share_of(k).amount() + slack >= outcome.share_of(k).amount()) continue;
    confirm({Property::nothing_taken_back, truth, seed});
    return;
  }
}

}  // namespace peakwait
