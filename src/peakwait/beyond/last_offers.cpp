#include "peakwait/beyond/last_offers.hpp"

#include <algorithm>
#include <numeric>

namespace peakwait {
namespace {

/// A bidder in her half's line.
struct Buyer {
  Count position;
  Count copies = 0;
  std::vector<Rational> seen = {};  ///< The offers that have reached her, taken or not.

  [[nodiscard]] Rational sum_of_last(Count k) const {
    return std::accumulate(seen.end() - k, seen.end(), Rational());
  }

  /// Rule 2: whether she would have one more copy for the last offers that she has seen.
  [[nodiscard]] bool wants_another(const Bidder& her) const {
    const Count k = copies + 1;
    return *std::max_element(seen.end() - k, seen.end()) <= her.bids.price(k) &&
           (!her.budget || sum_of_last(k) <= *her.budget);
  }
};

/// The bidders of one half, and the run on the other half's bids that makes them offers.
class Line {
 public:
  Line(Side side, const Split& split, const Auction& auction, const Algorithm& algorithm, Chance& chance)
      : auction_(&auction),
        prices_(profile_of(bids_on(opposite(side), split, auction.without_budgets()))),
        run_(algorithm(prices_, chance)) {
    for (const Count position : line_of(side, split, auction)) buyers_.push_back({position});
  }

  void next_copy() {
    // Rule 1: when the run makes its j-th sale, the real copy is offered at its j-th highest bid.
    if (run_->next_copy() == Decision::discard || run_->counters().allocated > prices_.units()) return;
    for (Buyer& buyer : buyers_) {
      buyer.seen.push_back(prices_.price(run_->counters().allocated));
      if (!buyer.wants_another(at(auction_->bidders, buyer.position))) continue;
      ++buyer.copies;
      return;
    }
  }

  /// Rule 3: a bidder with k copies pays the last k offers that she saw.
  void charge(Outcome& outcome) const {
    for (const Buyer& buyer : buyers_) {
      at(outcome.copies, buyer.position) = buyer.copies;
      at(outcome.payments, buyer.position) = buyer.sum_of_last(buyer.copies);
    }
  }

 private:
  const Auction* auction_;
  BidProfile prices_;
  std::unique_ptr<Allocator> run_;
  std::vector<Buyer> buyers_;
};

}  // namespace

Mechanism last_offers_by_definition(const Algorithm& algorithm) {
  return [algorithm](const Auction& auction, Coins coins) {
    const Split split = random_split(auction, coins.split);
    Line t(Side::t, split, auction, algorithm, coins.s);
    Line s(Side::s, split, auction, algorithm, coins.t);
    for (Count j = 1; j <= auction.supply; ++j) (j % 2 == 1 ? s : t).next_copy();
    Outcome outcome = Outcome::nothing_for(auction);
    s.charge(outcome);
    t.charge(outcome);
    return outcome;
  };
}

}  // namespace peakwait
