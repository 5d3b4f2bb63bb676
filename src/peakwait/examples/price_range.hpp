#pragma once

#include "peakwait/engine/auction.hpp"

namespace peakwait {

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
