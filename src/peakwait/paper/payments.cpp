#include "peakwait/paper/payments.hpp"

#include <algorithm>
#include <map>

namespace peakwait::paper {

std::vector<Bid> in_order_of_service(const std::vector<Bidder>& bidders, const std::vector<Count>& group) {
  std::vector<Bid> bids;
  for (const Count i : group) {
    for (const Rational& price : bids_of(at(bidders, i))) bids.push_back({price, i});
  }
  std::ranges::sort(bids, [&](const Bid& x, const Bid& y) {
    return x.price != y.price ? x.price > y.price : at(bidders, x.bidder).id < at(bidders, y.bidder).id;
  });
  return bids;
}

void sell_by_vcg(const std::vector<Bid>& bids, Count copies, Outcome& outcome) {
  std::map<Count, Count> won;
  for (Count l = 0; l < std::min(copies, std::ssize(bids)); ++l) ++won[at(bids, l).bidder];
  for (const auto& [winner, k] : won) {
    at(outcome.copies, winner) = k;
    // Without her, her k copies would go to the k highest losing bids of the others.
    Count displaced = 0;
    for (Count l = copies; l < std::ssize(bids) && displaced < k; ++l) {
      if (at(bids, l).bidder == winner) continue;
      at(outcome.payments, winner) += at(bids, l).price;
      ++displaced;
    }
  }
}

}  // namespace peakwait::paper
