#pragma once

#include "peakwait/audit/move.hpp"

// The shapes that lies have, for the search and for regret alike.

namespace peakwait {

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
