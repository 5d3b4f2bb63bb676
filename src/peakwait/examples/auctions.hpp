#pragma once

#include "peakwait/engine/auction.hpp"

namespace peakwait {

/// "A", "B", … "Z", "AA", …
std::string bidder_name(Count position);

/// A small auction. The mix reaches the rare branches: ties, several copies won, an empty half, and
/// halves with several peaks. All prices are whole.
Auction random_auction(Chance& chance);

/// A small auction of bidders with one value for every copy, and a budget.
Auction random_budget_auction(Chance& chance);

/// `random_auction`, with budgets that cut into the bids of some of its bidders.
Auction random_auction_with_budgets(Chance& chance);

/// Where a fast form is likeliest to part from its definition: at nothing, and at prices that a double cannot
/// tell apart, or cannot hold. The lists are in no order.
std::vector<std::vector<Rational>> edge_bids();
std::vector<Auction> edge_auctions();

}  // namespace peakwait
