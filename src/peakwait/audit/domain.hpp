#pragma once

#include <array>

#include "peakwait/examples/price_range.hpp"
#include "peakwait/fast/by_levels.hpp"
#include "peakwait/program/sale.hpp"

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

/// What a bidder is: what she may report, and what an outcome is worth to her.
struct BidderKind {
  Domain::Shape shape;
  const char* name;
  bool one_bid;    ///< A report is exactly one bid, and not any list.
  bool is_linear;  ///< That bid is her value for every copy.

  /// Part of a copy is worth that part of its value.
  [[nodiscard]] Rational worth(const Bidder& truth, const Rational& copies) const;
  /// That less her payment, or nothing if she cannot pay it.
  [[nodiscard]] std::optional<Rational> utility(const Bidder& truth, const Share& share) const;
  /// The same auction with a bid for each copy, as the paper writes it.
  [[nodiscard]] Auction spelled_out(Auction auction) const;
};

inline constexpr std::array<BidderKind, 3> every_bidder_kind = {
    {{Domain::Shape::multi, "multi", false, false},
     {Domain::Shape::unit, "unit", true, false},
     {Domain::Shape::linear, "linear", true, true}}};
inline const BidderKind& kind_of(Domain::Shape shape) {
  return at(every_bidder_kind, static_cast<Count>(shape));
}

}  // namespace peakwait
