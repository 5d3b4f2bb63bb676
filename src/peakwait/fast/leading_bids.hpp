#pragma once

#include "peakwait/fast/analysis.hpp"
#include "peakwait/fast/mechanism.hpp"

// A budget makes a long list of bids, or an endless one, and only its start is worked out. A run of M copies
// waits at the peaks before M, and each wait depends on the bids as far as that peak's recovery point. So the
// list can stop at the first peak from M on, or at its last peak. Each function throws `TooLarge` if that
// takes more than `max_budget_levels` prices.

namespace peakwait {

/// Whether she has a budget that lowers some bid of hers.
bool budget_binds(const Bidder& bidder);

/// The most that she would pay at any one price up to `highest`.
Rational most_spent(const Bidder& bidder, const Rational& highest);

/// The whole list if it is short; else as far as its last peak, if that is near; else what decides `supply`.
/// Without a supply, the result decides every one.
LeadingBids leading_bids(const std::vector<Bidder>& bidders, std::optional<Count> supply);

/// The whole list if it is short. Else what decides `supply`, with peaks for that many waits if it has them.
LeadingBids leading_bids_for_waits(const std::vector<Bidder>& bidders, Count supply, Count waits);

/// The least that decides `supply`, for work that is done again and again.
BidProfile fewest_leading_bids(const std::vector<Bidder>& bidders, Count supply);

/// Whether the whole lists are hardly more work than their first `supply` bids.
bool are_short_lists(const std::vector<Bidder>& bidders, Count supply);

/// `without_budgets`, but with only as many of a budget's bids as VCG reads to sell the supply.
Auction with_bids_for_vcg(Auction auction);

/// The run on a half sees the copies that may go to the other: the even ones for S, and the odd ones for T.
Count copies_seen_by(Side side, const Auction& auction);

/// The bids of the fictitious run on one half: those to draw its waits on, or those for this many waits.
BidProfile bids_of_run(Side side, const Split& split, const Auction& auction,
                       std::optional<Count> waits = {});

}  // namespace peakwait
