#include "peakwait/audit/target.hpp"

#include <algorithm>

namespace peakwait {

bool answered(const std::function<void()>& work) try {
  work();
  return true;
} catch (const Declined&) {
  return false;
} catch (const TooLarge&) {
  return false;
}

bool in_time(const std::function<void()>& work) try {
  work();
  return true;
} catch (const Stopped&) {
  return false;
}

void require_within_units(const Auction& auction) {
  Count units = 0;
  for (const Bidder& bidder : auction.bidders) {
    units += bidder.budget ? std::min(bidder.bids.units(), auction.supply) : bidder.bids.units();
    if (units > max_units) throw TooLarge("the bids come to more than 10^15 units");
  }
}

Count cost_of_run(const Auction& auction) {
  Count cost = 50 + auction.supply;
  for (const Bidder& bidder : auction.bidders) {
    cost += 10 * (std::ssize(bidder.bids.tiers()) +
                  (bidder.budget ? std::min(bidder.bids.units(), auction.supply) : 1));
  }
  return cost;
}

Count cost_to_a_program(const Auction& auction) {
  Count items = 0;
  for (const Bidder& bidder : auction.bidders) items += 1 + std::min<Count>(bidder.bids.units(), 1000);
  return 1 + items / 30;
}

Count affordable_runs(const Auction& auction, Count most) {
  return std::clamp<Count>(200'000'000 / cost_of_run(auction), 2, most);
}

}  // namespace peakwait
