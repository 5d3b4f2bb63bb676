#pragma once

#include "peakwait/audit/move.hpp"

// The reports that a bidder is made to try, in the search and for regret alike.

namespace peakwait {

/// One bidder's grid of reports.
///
/// It has every price that anyone bids, one between each two neighbours, one below them all, one
/// above, and one so far above that it makes a peak. A report is any list of prices from it, with up to
/// two bids more than she truly has. With a budget it is instead one value, and a budget from a like grid.
class Reports {
 public:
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

/// A report for each price: something in it moves with the price, and the rest stays.
using Motion = std::function<Bidder(const Rational& price)>;

/// The bids u_(from+1) … u_to.
std::vector<Level> stretch_of(const BidProfile& bids, Count from, Count to);

/// A bidder with a budget may want any number of copies. This is she, wanting at most so many.
Bidder wanting_at_most(Bidder her, Count copies);

/// Her bids u_(from+1) … u_to give way to `quantity` bids of the price.
Motion replacing(const Bidder& her, Count from, Count to, Count quantity);
/// Her first `copies` bids, none above the price.
Motion capping(const Bidder& her, Count copies);
/// Her bids, none below the price.
Motion flooring(const Bidder& her);
/// Her bids, with a budget that buys `copies` at the price.
Motion budgeting(const Bidder& her, Count copies);

/// The lies that most flaws reward, which are too important to leave to chance: shading by a little and by
/// more, overbidding, and asking for half as much.
std::vector<Play> plain_lies(const Bidder& truth);

}  // namespace peakwait
