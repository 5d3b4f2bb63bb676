#pragma once

#include "peakwait/audit/move.hpp"

namespace peakwait {

/// The reports that the audit tries for one bidder.
///
/// The grid has every price that anyone bids, one between each two neighbours, one below them all, one
/// above, and one so far above that it makes a peak. A report is any list of prices from it, with up to
/// two bids more than she truly has. With a budget it is instead one value, and a budget from a like grid.
class Reports {
 public:
  Reports(const Auction& auction, Count bidder) : Reports(auction, at(auction.bidders, bidder)) {}
  /// For one of its bidders, or a new name that truly bids nothing.
  Reports(const Auction& auction, Bidder truth, const Domain& domain = {});

  /// The grid, from the lowest price up.
  [[nodiscard]] const std::vector<Rational>& prices() const { return prices_; }
  /// How many there are, or `forever` if that is past counting.
  [[nodiscard]] Count size() const;
  /// Every report but the truth.
  [[nodiscard]] std::vector<Bidder> all() const;
  /// A random report: the truth with a few bids raised, lowered, dropped or added, or a fresh one.
  [[nodiscard]] Bidder random(Chance& chance) const;

 private:
  void change_once(std::vector<Level>& levels, Chance& chance) const;
  [[nodiscard]] Bidder with_budget(const Rational& value, const Rational& budget) const;

  Bidder truth_;
  std::vector<Rational> prices_;
  std::vector<Rational> budgets_;
  Count most_bids_;
};

}  // namespace peakwait
