#include "peakwait/fast/vcg.hpp"

#include <algorithm>

#include "peakwait/exact/long_sum.hpp"
#include "peakwait/fast/leading_bids.hpp"

namespace peakwait {

void rank(Ranking& bids, const Auction& auction) {
  std::ranges::sort(bids, [&](const RankedBid& x, const RankedBid& y) {
    if (x.price != y.price) return x.price > y.price;
    return at(auction.bidders, x.bidder).id < at(auction.bidders, y.bidder).id;
  });
}

BidProfile profile_of(const Ranking& bids) {
  return BidProfile(mapped(bids, [](const RankedBid& bid) { return Level{bid.price, bid.quantity}; }));
}

Ranking award(Ranking bids, Count copies, Outcome& outcome) {
  for (RankedBid& bid : bids) {
    const Count won = std::min(copies, bid.quantity);
    at(outcome.copies, bid.bidder) += won;
    bid.quantity -= won;
    copies -= won;
  }
  std::erase_if(bids, [](const RankedBid& bid) { return bid.quantity == 0; });
  return bids;
}

Rational highest_bids_of_others(const Ranking& bids, Count bidder, Count k) {
  LongSum sum;
  for (auto bid = bids.begin(); bid != bids.end() && k > 0; ++bid) {
    if (bid->bidder == bidder) continue;
    sum.add(bid->price * std::min(k, bid->quantity));
    k -= bid->quantity;
  }
  return sum.total();
}

// Her k highest rival bids are the first few losing bids, less her own among them. So one pass serves all
// winners.
void sell_by_vcg(const Ranking& bids, Count copies, Outcome& outcome) {
  const Ranking losing = award(bids, copies, outcome);
  std::vector<Count> first_few = outcome.copies;
  std::vector<LongSum> her_own(first_few.size());
  Count passed = 0;
  for (const auto& [price, quantity, bidder] : losing) {
    if (passed < at(first_few, bidder)) {
      at(first_few, bidder) += quantity;
      at(her_own, bidder).add(price * quantity);
    }
    passed += quantity;
  }

  std::vector<std::pair<Count, Count>> winners;  // How many losing bids each reaches, and who she is.
  for (const RankedBid& bid : bids) {
    if (at(outcome.copies, bid.bidder) > 0) winners.emplace_back(at(first_few, bid.bidder), bid.bidder);
  }
  std::ranges::sort(winners);
  winners.erase(std::unique(winners.begin(), winners.end()), winners.end());

  LongSum whole_levels;
  auto next = losing.begin();
  passed = 0;
  for (const auto& [reach, winner] : winners) {
    for (; next != losing.end() && passed + next->quantity <= reach; passed += (next++)->quantity)
      whole_levels.add(next->price * next->quantity);
    const Rational last_level = next == losing.end() ? 0 : next->price * (reach - passed);
    at(outcome.payments, winner) = whole_levels.total() + last_level - at(her_own, winner).total();
  }
}

Outcome plain_vcg(const Auction& auction) {
  if (auction.has_budgets()) return plain_vcg(with_bids_for_vcg(auction));
  Outcome outcome = Outcome::nothing_for(auction);
  sell_by_vcg(bids_on(Side::s, Split(auction.bidders.size(), Side::s), auction), auction.supply, outcome);
  return outcome;
}

}  // namespace peakwait
