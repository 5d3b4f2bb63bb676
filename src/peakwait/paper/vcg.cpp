#include "peakwait/paper/vcg.hpp"

#include <algorithm>

#include "peakwait/exact/long_sum.hpp"

namespace peakwait {

void rank(Ranking& bids, const Auction& auction) {
  std::ranges::sort(bids, [&](const RankedBid& x, const RankedBid& y) {
    if (x.price != y.price) return x.price > y.price;
    return at(auction.bidders, x.bidder).id < at(auction.bidders, y.bidder).id;
  });
}

BidProfile profile_of(const Ranking& bids) {
  std::vector<Level> levels;
  levels.reserve(bids.size());
  for (const RankedBid& bid : bids) levels.push_back({bid.price, bid.quantity});
  return BidProfile(std::move(levels));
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

void sell_by_vcg(const Ranking& bids, Count copies, Outcome& outcome) {
  const Ranking losing = award(bids, copies, outcome);
  std::vector<char> is_charged(outcome.payments.size());
  for (const RankedBid& bid : bids) {
    if (std::exchange(at(is_charged, bid.bidder), 1) == 1) continue;
    at(outcome.payments, bid.bidder) =
        highest_bids_of_others(losing, bid.bidder, at(outcome.copies, bid.bidder));
  }
}

Outcome plain_vcg(const Auction& auction) {
  if (auction.has_budgets()) return plain_vcg(auction.without_budgets());
  Ranking bids;
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    for (const auto& tier : at(auction.bidders, k).bids.tiers())
      bids.push_back({tier.price, tier.quantity(), k});
  }
  rank(bids, auction);
  Outcome outcome = Outcome::nothing_for(auction);
  sell_by_vcg(bids, auction.supply, outcome);
  return outcome;
}

void sell_by_welfare(const Ranking& bids, Count copies, Outcome& outcome) {
  award(bids, copies, outcome);
  const Rational welfare = profile_of(bids).value(copies);
  for (const RankedBid& bid : bids) {
    Ranking own;
    Ranking others;
    for (const RankedBid& each : bids) (each.bidder == bid.bidder ? own : others).push_back(each);
    const Rational others_without_her = profile_of(others).value(copies);
    const Rational others_with_her = welfare - profile_of(own).value(at(outcome.copies, bid.bidder));
    at(outcome.payments, bid.bidder) = others_without_her - others_with_her;
  }
}

}  // namespace peakwait
