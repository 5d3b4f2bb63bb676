#pragma once

#include "peakwait/engine/auction.hpp"

namespace peakwait {

/// One bidder's bids at one price.
struct RankedBid {
  Rational price;
  Count quantity;
  Count bidder;  ///< Her position in the auction.
};

/// Bids in the order in which they are served: the highest first, and ties to the smaller id, as bytes.
using Ranking = std::vector<RankedBid>;

void rank(Ranking& bids, const Auction& auction);
BidProfile profile_of(const Ranking& bids);

/// Gives `copies` to the front of the ranking, and returns the bids that lose.
Ranking award(Ranking bids, Count copies, Outcome& outcome);

/// The sum of the `k` highest bids that are not `bidder`'s, padded with zeros.
Rational highest_bids_of_others(const Ranking& bids, Count bidder, Count k);

/// The VCG auction: a winner of k copies pays the k highest losing bids of the others.
void sell_by_vcg(const Ranking& bids, Count copies, Outcome& outcome);

/// The plain VCG auction, among all the bidders. Budgets are first turned into bids.
Outcome plain_vcg(const Auction& auction);

}  // namespace peakwait
