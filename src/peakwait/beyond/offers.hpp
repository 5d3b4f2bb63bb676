#pragma once

#include "peakwait/fast/mechanism.hpp"

// What last-offers shares with the flawed auctions that are near it.

namespace peakwait {

inline Side opposite(Side side) { return side == Side::s ? Side::t : Side::s; }

/// The positions of one half's bidders, in the order of their ids.
std::vector<Count> line_of(Side side, const Split& split, const Auction& auction);

/// Sells to one line of bidders. The offers that it gets are the highest of `prices`, in their order.
using SaleToLine = std::function<void(const Auction&, const std::vector<Count>& line,
                                      const BidProfile& prices, Count offers, Outcome&)>;

/// Rule 1 of last-offers, with `sell` in place of the others.
Mechanism making_offers(const Algorithm& algorithm, const SaleToLine& sell);

/// Rules 2 and 3, for a stretch of equal offers at a time.
void sell_by_last_offers(const Auction& auction, const std::vector<Count>& line, const BidProfile& prices,
                         Count offers, Outcome& outcome);

}  // namespace peakwait
