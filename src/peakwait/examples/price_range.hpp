#pragma once

#include <set>

#include "peakwait/engine/auction.hpp"

// Prices as people write them. A program's own thresholds tend to be short decimals, and a witness made of
// them is easy to read.

namespace peakwait {

/// The largest power of ten that is at most `x`, which is positive.
Rational decade_of(const Rational& x);

/// 1 for 2000 and for 0.05, and 3 for 12.5. Any number past 20 counts as 20.
Count significant_digits(const Rational& x);

/// `x` rounded up to that many significant digits, and to at most five decimals if it is not tiny.
Rational with_digits(const Rational& x, Count digits);

/// The decimal with the fewest digits strictly between `low` and `high`, and the most central of those.
Rational roundest_between(const Rational& low, const Rational& high);

/// A price from a hundredth of a cent to ten million, most often an everyday one of few digits.
Rational random_price(Chance& chance);

/// Their bids and budgets, but for 0.
std::set<Rational> amounts_in(const std::vector<Bidder>& bidders);

/// The bidder with each bid and her budget changed.
Bidder with_amounts(Bidder bidder, const std::function<Rational(const Rational&)>& changed);

/// The prices that a program can take.
struct PriceRange {
  std::optional<Count> decimals = {};
  std::optional<Rational> highest = {};

  [[nodiscard]] bool contains(const Rational& price) const;
  /// Whether it has every bid and budget.
  [[nodiscard]] bool contains(const std::vector<Bidder>& bidders) const;
  /// The next price up that it contains, or else its highest.
  [[nodiscard]] Rational fitted(const Rational& price) const;
  [[nodiscard]] Bidder fitted(const Bidder& bidder) const;
  /// First all prices are moved by a power of ten, so that as few as possible need rounding.
  [[nodiscard]] std::vector<Bidder> rescaled(std::vector<Bidder> bidders) const;

  /// The narrowest range that has these bids. Without `decimals`, some bid is no decimal.
  static PriceRange of(const std::vector<Bidder>& bidders);
};

/// How many decimal places `x` has, if they end.
std::optional<Count> decimals_of(const Rational& x);

}  // namespace peakwait
