#pragma once

#include "peakwait/examples/price_range.hpp"

namespace peakwait {

struct BidderKind;

/// The auctions that a mechanism is meant for. Truths, lies and shrinking all stay within it.
struct Domain {
  /// Names a `BidderKind`.
  enum class Shape { multi, unit, linear } shape = Shape::multi;
  bool divisible = false;  ///< She may win part of a copy.
  PriceRange prices = {};
  std::optional<Count> supply = {};   ///< Set if every auction has this supply.
  bool only_decimals = false;         ///< No price is a fraction such as 8/3.
  bool only_short_reports = false;    ///< No lie is padded with thousands of bids.
  std::optional<Count> bidders = {};  ///< Set if every auction has this many.

  [[nodiscard]] const BidderKind& kind() const;
  /// How many bidders have 0 for their one bid. We make none up, but a user's own bids may have some.
  [[nodiscard]] Count zero_bids(const Auction& auction) const;
  [[nodiscard]] bool contains(const Auction& auction, Count most_zero_bids = 0) const;
  /// The nearest report within it.
  [[nodiscard]] Bidder fitted(Bidder report) const;
  /// A like auction within it.
  [[nodiscard]] Auction fitted(Auction auction) const;
};

}  // namespace peakwait
