#pragma once

#include "peakwait/paper/bidders.hpp"

// The VCG auction, with which Section 4's mechanism ends.

namespace peakwait::paper {

struct Bid {
  Rational price;
  Count bidder;  ///< Her position among all the bidders.
};

/// The bids of these bidders, in the order in which copies go to them: the highest first. The paper leaves
/// ties open, and here they go to the smaller id.
std::vector<Bid> in_order_of_service(const std::vector<Bidder>& bidders, const std::vector<Count>& group);

/// What each bidder wins and pays.
struct Outcome {
  explicit Outcome(const std::vector<Bidder>& bidders) : copies(bidders.size()), payments(bidders.size()) {}
  std::vector<Count> copies;
  std::vector<Rational> payments;
};

/// The first `sold` of these bids have won their copies. Each winner pays what the others lose by her
/// presence.
void charge_vcg(const std::vector<Bid>& bids, Count sold, Outcome& outcome);

}  // namespace peakwait::paper
