#pragma once

#include "peakwait/examples/price_range.hpp"

namespace peakwait {

/// The auctions that a mechanism is meant for. Truths, lies and shrinking all stay within it.
struct Domain {
  PriceRange prices = {};
  std::optional<Count> supply = {};  ///< Set if every auction has this supply.
  bool only_decimals = false;        ///< No price is a fraction such as 8/3.
  bool only_short_reports = false;   ///< No lie is padded with thousands of bids.

  [[nodiscard]] bool contains(const Auction& auction) const;
  /// The nearest report within it.
  [[nodiscard]] Bidder fitted(Bidder report) const;
  /// A like auction within it.
  [[nodiscard]] Auction fitted(Auction auction) const;
};

}  // namespace peakwait
