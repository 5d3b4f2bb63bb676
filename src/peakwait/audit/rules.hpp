#pragma once

#include <set>
#include <span>

#include "peakwait/audit/move.hpp"

namespace peakwait {

/// What the audit asks of a mechanism. Each but the first is a `SideProperty`.
enum class Property {
  truthful,
  no_loss,
  no_negative_payment,
  within_supply,
  nothing_taken_back,
  one_at_a_time,
  efficient
};

const char* name_of(Property property);

/// Whether a gain or a loss counts for some fixed coins, or only on average.
enum class Notion { universal, expectation };

/// What counts as a failure.
struct Rules {
  Deviation deviation = Deviation::lie;
  Notion notion = Notion::universal;
  bool offline = false;  ///< The mechanism knows the supply, so its runs on two supplies need not agree.
  /// The most that rounding may explain in a run with these bidders. Amounts are exact if it is not set.
  std::function<Rational(const std::vector<Bidder>&)> rounding = {};
  Rational round_to = 0;  ///< Each payment may be off by this much besides.
  Domain domain = {};
  std::optional<std::set<Property>> only = {};  ///< The properties to ask, if not the usual ones.
  std::set<Property> skipped = {};

  [[nodiscard]] Rational allowance(const std::vector<Bidder>& bidders) const {
    return rounding ? rounding(bidders) : 0;
  }
  /// What `round_to` may explain of a play's gain: the payments that count, in both runs.
  [[nodiscard]] Rational steps_in(const Auction& truth, Deviation kind, const Play& play) const;
  /// What rounding may explain in an amount of copies, if they can be divided.
  [[nodiscard]] Rational slack_in_copies(const Auction& auction) const;
  [[nodiscard]] bool asks(Property property) const;
  /// Money can be averaged over the coins. Copies that do not exist cannot.
  [[nodiscard]] bool averages(Property property) const;
};

/// The share of the bids that is put down to rounding when a program's amounts are floating point.
inline Rational usual_tolerance() { return ratio(1, 1'000'000); }

/// The largest sum of one bidder's bids, with each counted as at least `least_price`.
Rational largest_total(const std::vector<Bidder>& bidders, const Rational& least_price = 0);

/// A value for `Rules::rounding`: the share `tolerance` of the largest total of one bidder's bids.
struct Rounding {
  Rational tolerance = 0;
  /// A program is not to blame for the bids that we choose. So each counts as at least 2, for one that prints
  /// six decimals; and a long list is allowed the error of adding it up in single precision.
  bool of_generated_bids = false;
  Count copies_per_bid = 1;  ///< More where a bid is her value for every copy.

  Rational operator()(const std::vector<Bidder>& bidders) const;
};

/// A truthful run, on which a side property is judged.
struct TruthfulRun {
  const Auction& auction;
  const BidderKind& kind;
  const Sale& sale;
  const Sale& longer;  ///< With one more copy. Only the properties of an online auction read it.
};

/// By how much a run breaks a property, if that is positive, and who suffers most.
struct Breach {
  Rational amount = 0;
  std::optional<Count> bidder = {};
};

/// All that is particular to one property besides truthfulness.
struct SideProperty {
  Property property;
  const char* name;
  enum class Asked { always, if_online, if_named } asked;
  /// What a breach is measured in, and so what rounding may explain. Only payments can be averaged.
  enum class Unit { copies, payment, value } unit;
  Breach (*check)(const TruthfulRun&);
  const char* sentence;  ///< It ends the story of a breach.

  [[nodiscard]] bool is_online() const { return asked == Asked::if_online; }
  [[nodiscard]] Rational allowance(const Auction& auction, const Rules& rules) const;
  /// Whether the rules ask for it, and the run breaks it by more than rounding.
  [[nodiscard]] bool fails(const TruthfulRun& run, const Rules& rules) const;
};

/// By how much a truthful run breaks `no_loss` or `no_negative_payment` for one bidder, if that is positive.
Rational shortfall(Property property, const TruthfulRun& run, Count bidder);

std::span<const SideProperty> side_properties();
const SideProperty& side_property(Property property);

}  // namespace peakwait
