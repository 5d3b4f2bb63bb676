#include "peakwait/paper/payments.hpp"

#include <algorithm>
#include <set>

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

void charge_vcg(const std::vector<Bid>& bids, Count sold, Outcome& outcome) {
  std::set<Count> winners;
  for (Count l = 0; l < sold; ++l) winners.insert(at(bids, l).bidder);
  for (const Count winner : winners) {
    const Count k = at(outcome.copies, winner);
    // Without her, her k copies would go to the k highest losing bids of the others.
    Count displaced = 0;
    for (Count l = sold; l < std::ssize(bids) && displaced < k; ++l) {
      if (at(bids, l).bidder == winner) continue;
      at(outcome.payments, winner) += at(bids, l).price;
      ++displaced;
    }
  }
}

}  // namespace peakwait::paper
