#include "peakwait/audit/inquiry.hpp"

#include <algorithm>

#include "peakwait/audit/properties.hpp"

namespace peakwait {

bool Inquiry::confirm(const Suspect& suspect) {
  found.undecided = suspect;
  const auto violation = examine(target, suspect, rules);
  if (!violation) {
    // These very runs may have shown that the target rounds.
    if (!examine(target, suspect, {.domain = rules.domain, .only = rules.only})) throw NotRepeatable();
    found.undecided.reset();
    return false;
  }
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

bool Inquiry::attempt(const std::function<void()>& work) {
  if (answered(work)) return true;
  ++found.coverage.declined;
  found.undecided.reset();
  return false;
}

void Inquiry::check(const Auction& truth, Seed seed, const Sale& outcome, const Sale* longer) {
  for (const SideProperty& row : side_properties()) {
    if (row.is_online() != (longer != nullptr) || !rules.asks(row.property)) continue;
    found.checked.insert(row.property);
    const Rational amount =
        row.check({truth, rules.domain.kind(), outcome, longer != nullptr ? *longer : outcome}).amount;
    if (amount <= 0 || found.witnesses.contains(row.property)) continue;
    if (amount > row.allowance(truth, rules)) {
      confirm({row.property, truth, seed});
    } else if (row.unit == SideProperty::Unit::payment) {
      found.rounding_loss = std::max(found.rounding_loss, amount);
    }
  }
}

void Inquiry::check_longer_run(Auction& truth, Seed seed, const Sale& outcome) {
  const auto is_asked = [&](const SideProperty& row) { return row.is_online() && rules.asks(row.property); };
  if (std::ranges::none_of(side_properties(), is_asked)) return;
  ++truth.supply;
  const Sale longer = target.run(truth, seed);
  --truth.supply;
  check(truth, seed, outcome, &longer);
}

Findings inquire(const Target& target, const Rules& rules, const std::function<void(Inquiry&)>& work) {
  Inquiry inquiry{target, rules};
  if (!in_time([&] { inquiry.attempt([&] { work(inquiry); }); })) inquiry.found.stopped = true;
  return std::move(inquiry.found);
}

}  // namespace peakwait
