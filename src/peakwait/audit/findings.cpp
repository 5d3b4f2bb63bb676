#include "peakwait/audit/findings.hpp"

#include <algorithm>

namespace peakwait {

void Coverage::note(const Auction& truth) {
  most_bidders = std::max(most_bidders, std::ssize(truth.bidders));
  largest_supply = std::max(largest_supply, truth.supply);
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
  bidders_tried += other.bidders_tried;
  reached.insert(other.reached.begin(), other.reached.end());
  note_sold(other.copies_sold);
  declined += other.declined;
}

void Findings::record(const AuditWitness& witness, const Rules& rules) {
  const Suspect& suspect = witness.violation.suspect;
  witnesses.insert_or_assign(suspect.property, witness);
  if (suspect.report) {
    lie = suspect;
    needs_side_payments = witness.needs_side_payments(rules);
    near_rounding = is_near_rounding(witness.violation, rules);
    largest_gain = std::max(largest_gain, witness.violation.gain);
  } else if (!unsound) {
    unsound = suspect;
  }
}

void Findings::merge(const Findings& later) {
  reports_tried += later.reports_tried;
  truthful_runs += later.truthful_runs;
  checked.insert(later.checked.begin(), later.checked.end());
  auctions += later.auctions;
  exhaustive_auctions += later.exhaustive_auctions;
  if (later.lie &&
      (!lie || std::tuple(!later.near_rounding, !later.needs_side_payments, later.largest_expected_gain) >
                   std::tuple(!near_rounding, !needs_side_payments, largest_expected_gain))) {
    lie = later.lie;
    needs_side_payments = later.needs_side_payments;
    near_rounding = later.near_rounding;
    witnesses.erase(Property::truthful);
  }
  if (!unsound) unsound = later.unsound;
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

}  // namespace peakwait
