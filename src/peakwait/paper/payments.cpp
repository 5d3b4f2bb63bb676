#include "peakwait/paper/payments.hpp"

#include <algorithm>
#include <map>

#include "peakwait/paper/annotations.hpp"

namespace peakwait::paper {
namespace {

/// W(c): what the others bid for c copies, which is the sum of the c highest bids that are not hers.
Rational welfare_of_others(const std::vector<Bid>& bids, Count her, Count c) {
  Rational welfare = 0;
  for (auto bid = bids.begin(); bid != bids.end() && c > 0; ++bid) {
    if (bid->bidder == her) continue;
    welfare += bid->price;
    --c;
  }
  return welfare;
}

}  // namespace

std::vector<Bid> in_order_of_service(const std::vector<Bidder>& bidders, const std::vector<Count>& group) {
  std::vector<Bid> bids;
  for (const Count i : group) {
    for (const Rational& price : bids_of(at(bidders, i))) bids.push_back({price, i});
  }
  std::ranges::sort(bids, [&](const Bid& x, const Bid& y) {
    return x.price != y.price ? x.price > y.price : at(bidders, x.bidder).id < at(bidders, y.bidder).id;
  });
  const auto goes_before_the_next = [&](Count l) {
    const auto& [price, i] = at(bids, l - 1);
    const auto& [next_price, next_i] = at(bids, l);
    return price > next_price || (price == next_price && at(bidders, i).id <= at(bidders, next_i).id);
  };
  ensures(for_all(1, std::ssize(bids) - 1, goes_before_the_next), "prices fall, and at one price ids rise");
  return bids;
}

void charge_vcg(const std::vector<Bid>& bids, Count sold, Outcome& outcome) {
  expects(0 <= sold && sold <= std::ssize(bids), "a bid for every copy sold");
  expects(std::ranges::is_sorted(bids, std::greater{}, &Bid::price), "the highest bids first");
  std::map<Count, Count> won;
  for (Count l = 0; l < sold; ++l) ++won[at(bids, l).bidder];
  for (const auto& [winner, k] : won) {
    Rational& payment = at(outcome.payments, winner);
    expects(at(outcome.copies, winner) == k && payment == 0, "she has her k copies, and has not yet paid");
    const Rational& lowest_winning = at(bids, sold - 1).price;
    // Without her, her k copies would go to the k highest losing bids of the others.
    Count displaced = 0;
    for (Count l = sold; l < std::ssize(bids) && displaced < k; ++l) {
      if (at(bids, l).bidder == winner) continue;
      invariant(at(bids, l).price <= lowest_winning, "a bid that she displaces is at most any that wins");
      payment += at(bids, l).price;
      ++displaced;
    }
    ensures(0 <= payment && payment <= k * lowest_winning, "she pays no more than she bid for her copies");
    if (sold > 16) continue;  // To check the identity for every winner is quadratic.
    ensures(payment == welfare_of_others(bids, winner, sold) - welfare_of_others(bids, winner, sold - k),
            "the VCG identity: she pays W(sold) − W(sold − k)");
  }
}

}  // namespace peakwait::paper
