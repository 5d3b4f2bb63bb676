#pragma once

#include <map>

#include "peakwait/audit/target.hpp"

namespace peakwait {

/// Where a search has looked.
struct Coverage {
  Count most_bidders = 0;
  Count largest_supply = 0;
  Count longest_bids = 0;
  std::optional<Rational> lowest_price;  ///< Among true bids and reports.
  std::optional<Rational> highest_price;
  bool has_budgets = false;
  Count bidders_tried = 0;
  std::set<Count> reached;  ///< The positions of the bidders for whom a lie was answered.
  Count copies_sold = 0;    ///< In all runs together, up to `max_units`.
  Count declined = 0;       ///< Searches that the target ended by declining an auction.

  [[nodiscard]] bool is_all_declined() const { return declined > 0 && most_bidders == 0; }
  void note(const Auction& truth);
  void note(const std::vector<Bidder>& bidders);
  void note_sold(const Rational& copies) {
    copies_sold = std::min<Rational>(copies_sold + copies.ceil(), max_units).to_count();
  }
  void merge(const Coverage& other);

 private:
  void note_price(const Rational& price);
};

/// What a search has seen.
struct Findings {
  Count reports_tried = 0;  ///< Runs of the mechanism on a misreport.
  Count auctions = 0;
  Count exhaustive_auctions = 0;    ///< Those on which every report met every split and coin.
  bool whole_grid = false;          ///< On one auction, every report met one of the sampled seeds.
  Rational largest_gain;            ///< For fixed coins, and beyond rounding. The truth gains 0.
  Rational largest_expected_gain;   ///< On the exhaustive auctions.
  Count truthful_runs = 0;          ///< Those of the search for failures of the side properties.
  std::set<Property> checked = {};  ///< The side properties that some run was held to.
  Coverage coverage = {};

  /// One for each property that failed, confirmed by runs of its own.
  std::map<Property, AuditWitness> witnesses = {};
  bool needs_side_payments =
      false;                   ///< Whether the lie does. The search then goes on, for one that does not.
  bool near_rounding = false;  ///< Whether its gain is. The search then goes on, for a larger one.
  Count unconfirmed = 0;       ///< Plays that paid for fixed coins, and were not shown to pay on average.
  bool stopped = false;        ///< The target ended the search before its plan was done.
  std::optional<Suspect> undecided = {};  ///< What was being confirmed when it did.

  Rational rounding_gain = 0;   ///< The largest gain that was set aside as rounding.
  Rational rounding_loss = 0;   ///< Likewise for a truthful bidder's loss or refund.
  Rational tolerance_used = 0;  ///< The largest share of the tolerance that a gain set aside took up.

  [[nodiscard]] bool has_lie() const { return witnesses.contains(Property::truthful); }
  [[nodiscard]] bool is_settled() const {
    return stopped || (has_lie() && !needs_side_payments && !near_rounding);
  }
  void record(const AuditWitness& witness, const Rules& rules);
  /// Keeps the lie that is far from rounding, then one that needs no side payments, then the one that gains
  /// most in expectation, then the earlier.
  void merge(const Findings& later);
};

/// One piece of a search. Nothing enters its findings until plain runs have confirmed it.
struct Inquiry {
  const Target& target;
  const Rules& rules;
  Findings found = {};

  /// Runs the suspect again, and records it if it fails by the rules. It must fail for its own coins.
  bool confirm(const Suspect& suspect);
  /// The same, for a suspect that fails for some coins: it looks for a seed that gives such coins.
  bool confirm_for_some_seed(Suspect suspect, Count most_seeds);
  /// Does a part of the search. If a request in it is declined, that is counted, and it returns false.
  bool attempt(const std::function<void()>& work);
  /// Holds a truthful run to the side properties that one run can break, or with `longer`, that two can.
  void check_run(const Auction& truth, Seed seed, const Sale& outcome, const Sale* longer = nullptr);
  /// The latter, by a run with one more copy. It borrows the auction, which may be large.
  void check_longer_run(Auction& truth, Seed seed, const Sale& outcome);
};

/// Does one piece of a search, and keeps what it had found if the target stops or declines.
Findings inquire(const Target& target, const Rules& rules, const std::function<void(Inquiry&)>& work);

}  // namespace peakwait
