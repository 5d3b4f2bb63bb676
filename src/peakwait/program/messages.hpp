#pragma once

#include "peakwait/fast/by_levels.hpp"
#include "peakwait/fast/replay.hpp"
#include "peakwait/program/child.hpp"
#include "peakwait/text/json.hpp"

// The requests and replies of `spec/protocol.md`, without their ids. The readers throw `InputError`.

namespace peakwait {

/// Decimal strings, one a bid. Past `most_listed` bids, a level is "5x1200".
Json bids_json(const BidProfile& bids, Count most_listed = forever);
std::vector<Level> read_levels(const Json& list);
Json bidders_json(const std::vector<Bidder>& bidders, Count most_listed = forever);
std::vector<Bidder> read_bidders(const Json& list);

Json allocate_request(const BidProfile& bids, Count supply);
Json auction_request(const Auction& auction, Count most_listed = forever);
Json with_member(Json request, const std::string& name, Json value);
Json with_draw(Json request, const Auction& auction, const Draw& draw);

Auction read_auction(const Json& request);
/// A list that is left out is empty.
Waits read_waits(const Json& request, const std::string& name);
Draw read_draw(const Json& request, const Auction& auction);

Json outcome_json(const Auction& auction, const Outcome& outcome);
/// A bidder who is left out of a reply wins and pays nothing.
Outcome read_outcome(const Json& reply, const Auction& auction);

/// Throws `TooLarge` if a line of the protocol cannot hold so many.
void require_short_line(Count bytes);

}  // namespace peakwait
