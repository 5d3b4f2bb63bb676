#include "peakwait/audit/inquiry.hpp"

#include <algorithm>

namespace peakwait {

void Coverage::note(const Auction& truth) {
  most_bidders = std::max(most_bidders, std::ssize(truth.bidders));
  largest_supply = std::max(largest_supply, truth.supply);
  has_budgets = has_budgets || truth.has_budgets();
  note(truth.bidders);
}

void Coverage::note(const std::vector<Bidder>& bidders) {
  for (const Bidder& bidder : bidders) {
    if (bidder.bids.units() == 0) continue;
    longest_bids = std::max(longest_bids, bidder.bids.units());
    note_price(bidder.bids.tiers().front().price);
    note_price(bidder.bids.tiers().back().price);
  }
}

void Coverage::note_price(const Rational& price) {
  if (!lowest_price || price < *lowest_price) lowest_price = price;
  if (!highest_price || price > *highest_price) highest_price = price;
}

void Coverage::merge(const Coverage& other) {
  most_bidders = std::max(most_bidders, other.most_bidders);
  largest_supply = std::max(largest_supply, other.largest_supply);
  longest_bids = std::max(longest_bids, other.longest_bids);
  if (other.lowest_price) note_price(*other.lowest_price);
  if (other.highest_price) note_price(*other.highest_price);
  has_budgets = has_budgets || other.has_budgets;
  bidders_tried += other.bidders_tried;
  reached.insert(other.reached.begin(), other.reached.end());
  note_sold(other.copies_sold);
  declined += other.declined;
}

void Findings::record(const AuditWitness& witness, const Rules& rules) {
  witnesses.insert_or_assign(witness.property, witness);
  if (!witness.is_lie()) return;
  needs_side_payments = witness.needs_side_payments(rules);
  near_rounding = witness.is_near_rounding(rules);
  largest_gain = std::max(largest_gain, witness.amount);
}

void Findings::merge(const Findings& later) {
  reports_tried += later.reports_tried;
  truthful_runs += later.truthful_runs;
  checked.insert(later.checked.begin(), later.checked.end());
  auctions += later.auctions;
  exhaustive_auctions += later.exhaustive_auctions;
  const auto merit = [](const Findings& each) {
    return std::tuple(each.has_lie(), !each.near_rounding, !each.needs_side_payments,
                      each.largest_expected_gain);
  };
  if (later.has_lie() && merit(later) > merit(*this)) {
    needs_side_payments = later.needs_side_payments;
    near_rounding = later.near_rounding;
    witnesses.erase(Property::truthful);
  }
  witnesses.insert(later.witnesses.begin(), later.witnesses.end());
  largest_gain = std::max(largest_gain, later.largest_gain);
  largest_expected_gain = std::max(largest_expected_gain, later.largest_expected_gain);
  coverage.merge(later.coverage);
  rounding_gain = std::max(rounding_gain, later.rounding_gain);
  tolerance_used = std::max(tolerance_used, later.tolerance_used);
  rounding_loss = std::max(rounding_loss, later.rounding_loss);
  unconfirmed += later.unconfirmed;
  stopped = stopped || later.stopped;
  if (!undecided) undecided = later.undecided;
}

bool Inquiry::confirm(const Suspect& suspect) {
  found.undecided = suspect;
  auto witness = examine_again(target, suspect, rules);
  const bool fails = witness && counts(target, *witness, rules);
  found.undecided.reset();
  if (witness && witness->is_lie() && witness->average) {
    found.reports_tried += witness->average->seeds.value_or(0);
    found.unconfirmed += fails ? 0 : 1;
    found.largest_gain = std::max(found.largest_gain, witness->amount);
  }
  if (fails) found.record(*witness, rules);
  return fails;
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

void Inquiry::check_run(const Auction& truth, Seed seed, const Sale& outcome, const Sale* longer) {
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
  check_run(truth, seed, outcome, &longer);
}

Findings inquire(const Target& target, const Rules& rules, const std::function<void(Inquiry&)>& work) {
  Inquiry inquiry{target, rules};
  if (!in_time([&] { inquiry.attempt([&] { work(inquiry); }); })) inquiry.found.stopped = true;
  return std::move(inquiry.found);
}

}  // namespace peakwait
