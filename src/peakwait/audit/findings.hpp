#pragma once

#include <map>

#include "peakwait/audit/witness.hpp"

namespace peakwait {

/// Where a search has looked.
struct Coverage {
  Count most_bidders = 0;
  Count largest_supply = 0;
  Count longest_bids = 0;
  std::optional<Rational> lowest_price;  ///< Among true bids and reports.
  std::optional<Rational> highest_price;
  Count bidders_tried = 0;
  std::set<Count> reached;  ///< The positions of the bidders for whom a lie was answered.
  Count copies_sold = 0;    ///< In all runs together, up to `max_units`.
  Count declined = 0;       ///< Searches that the target ended by declining an auction.

  void note(const Auction& truth);
  void note(const std::vector<Bidder>& bidders);
  void note_sold(Count copies) {
    copies_sold = std::min(copies_sold + std::min(copies, max_units), max_units);
  }
  void merge(const Coverage& other);

 private:
  void note_price(const Rational& price);
};

/// What a search has seen.
struct Findings {
  Count reports_tried = 0;  ///< Runs of the mechanism on a misreport.
  Count auctions = 0;
  Count exhaustive_auctions = 0;   ///< Those on which every report met every split and coin.
  bool whole_grid = false;         ///< On one auction, every report met one of the sampled seeds.
  Rational largest_gain;           ///< For fixed coins, and beyond rounding. The truth gains 0.
  Rational largest_expected_gain;  ///< On the exhaustive auctions.
  std::optional<Suspect> lie;
  std::optional<Suspect> unsound;  ///< The first failure of another property.

  /// One for each property that failed, confirmed by runs of its own.
  std::map<Property, AuditWitness> witnesses = {};
  bool needs_side_payments = false;  ///< Whether `lie` does. The search then goes on, for one that does not.
  Coverage coverage = {};
  Rational rounding_gain = 0;  ///< The largest gain that was set aside as rounding.
  Rational rounding_loss = 0;  ///< Likewise for a truthful bidder's loss or refund.
  Count unconfirmed = 0;       ///< Plays that paid for fixed coins, and were not shown to pay on average.
  bool stopped = false;        ///< The target ended the search before its plan was done.
  std::optional<Suspect> undecided = {};  ///< What was being confirmed when it did.
  bool near_rounding = false;   ///< Whether the gain of `lie` is. The search then goes on, for a larger one.
  Rational tolerance_used = 0;  ///< The largest share of the tolerance that a gain set aside took up.
  Count truthful_runs = 0;      ///< Those of the search for failures of the side properties.
  std::set<Property> checked = {};  ///< The side properties that some run was held to.

  void record(const AuditWitness& witness, const Rules& rules);
  /// Keeps the lie that is far from rounding, then one that needs no side payments, then the one that gains
  /// most in expectation, then the earlier.
  void merge(const Findings& later);
  [[nodiscard]] bool is_settled() const { return stopped || (lie && !needs_side_payments && !near_rounding); }
};

}  // namespace peakwait
