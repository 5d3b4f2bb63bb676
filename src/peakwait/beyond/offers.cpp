#include <algorithm>
#include <map>

#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/exact/bounds.hpp"
#include "peakwait/exact/long_sum.hpp"
#include "peakwait/fast/leading_bids.hpp"

namespace peakwait {
namespace {

Count sales_of(Allocator& run, Side side, const Auction& auction) {
  require_copy_by_copy(auction.supply);
  for (Count copy = copies_seen_by(side, auction); copy > 0; --copy) run.next_copy();
  return run.counters().allocated;
}

// A bidder always holds the largest k for which her last k offers are within v_k and her budget. So what she
// takes of a stretch of equal offers is found by bisection, and the rest of it goes on down the line.

/// Sums of β/k have long denominators. So each offer is also rounded down to whole ticks, whose sums bound
/// the true ones, and the exact sum is needed only where those bounds do not settle a comparison.
struct EqualOffers {
  Count count;
  Count ticks;
};
using OffersLeft = std::map<Rational, EqualOffers, std::greater<>>;

/// The sum of the `k` offers that come before `end`.
Rational sum_before(OffersLeft::const_iterator end, Count k) {
  LongSum sum;
  for (; k > 0; k -= end->second.count) {
    --end;
    sum.add(end->first * std::min(k, end->second.count));
  }
  return sum.total();
}

/// The offers that one bidder has seen so far, from the first that is within her highest value.
class OffersSeen {
 public:
  OffersSeen(const Bidder& her, const Rational& tick)
      : her_(&her),
        budget_ticks_(her.budget ? std::min<Rational>((*her.budget / tick).floor(), forever).to_count()
                                 : forever) {}

  void add(OffersLeft::const_iterator stretch) {
    seen_.push_back({stretch, count_, ticks_});
    count_ += stretch->second.count;
    ticks_ += stretch->second.count * stretch->second.ticks;
  }

  [[nodiscard]] bool is_eligible(Count k) const {
    const auto& [oldest, before, ticks_before] =
        *(std::ranges::upper_bound(seen_, count_ - k, {}, &Stretch::before) - 1);
    const Count least = ticks_ - ticks_before - (count_ - k - before) * oldest->second.ticks;
    if (least > budget_ticks_ || oldest->first > her_->bids.price(k)) return false;
    return least + k <= budget_ticks_ || sum_before(std::next(seen_.back().offers), k) <= her_->budget;
  }

 private:
  struct Stretch {
    OffersLeft::const_iterator offers;
    Count before;
    Count ticks_before;
  };
  const Bidder* her_;
  Count budget_ticks_;
  std::vector<Stretch> seen_;
  Count count_ = 0;
  Count ticks_ = 0;
};

/// Takes her copies out of the offers, and returns how many they are and what she pays.
std::pair<Count, Rational> take_hers(const Bidder& her, OffersLeft& offers, const Rational& tick) {
  OffersSeen seen(her, tick);
  std::vector<std::pair<OffersLeft::iterator, Count>> taken;
  Count held = 0;
  for (auto stretch = offers.lower_bound(her.bids.price(1));
       stretch != offers.end() && held < her.bids.units(); ++stretch) {
    seen.add(stretch);
    const Count most =
        first_where(held, held + stretch->second.count, [&](Count k) { return !seen.is_eligible(k + 1); });
    if (most > held) taken.emplace_back(stretch, most - held);
    held = most;
  }
  const Rational payment = sum_before(offers.end(), held);
  for (const auto& [stretch, copies] : taken) {
    stretch->second.count -= copies;
    if (stretch->second.count == 0) offers.erase(stretch);
  }
  return {held, payment};
}

}  // namespace

std::vector<Count> line_of(Side side, const Split& split, const Auction& auction) {
  std::vector<Count> line;
  for (Count k = 0; k < std::ssize(split); ++k) {
    if (at(split, k) == side) line.push_back(k);
  }
  std::ranges::sort(line, {}, [&](Count k) -> const std::string& { return at(auction.bidders, k).id; });
  return line;
}

Mechanism making_offers(const Algorithm& algorithm, const SaleToLine& sell) {
  return [=](const Auction& auction, Coins coins) {
    const Split split = random_split(auction, coins.split);
    Outcome outcome = Outcome::nothing_for(auction);
    for (const Side side : {Side::s, Side::t}) {
      const BidProfile prices = bids_of_run(side, split, auction, 0);
      const Count offers = sales_of(*algorithm(prices, side == Side::s ? coins.s : coins.t), side, auction);
      sell(auction, line_of(opposite(side), split, auction), prices, std::min(offers, prices.units()),
           outcome);
    }
    return outcome;
  };
}

Mechanism last_offers_mechanism(const Algorithm& algorithm) {
  return making_offers(algorithm, sell_by_last_offers);
}

Outcome replay_last_offers(const Auction& auction, const Draw& draw, const PolicyMaker& make_policy) {
  Outcome outcome = Outcome::nothing_for(auction);
  for (const Side side : {Side::s, Side::t}) {
    const Waits& waits = side == Side::s ? draw.waits_s : draw.waits_t;
    const BidProfile prices = bids_of_run(side, draw.split, auction, std::ssize(waits));
    const Count offers = sales_of(*make_policy(prices)->follow(waits), side, auction);
    sell_by_last_offers(auction, line_of(opposite(side), draw.split, auction), prices, offers, outcome);
  }
  return outcome;
}

Rational last_offers_revenue(const Auction& auction, const SubroutineLaw& law) {
  // Equal bidders differ by their place in the line, so no two splits are alike.
  const Count bidders = std::ssize(auction.bidders);
  const BidProfile all = all_bids(auction.bidders, auction.supply);
  const Count offers = 1 + std::min(auction.supply, all.units());
  if (bidders > 24 ||
      power(2, bidders) * offers * (bidders + 1) * (1 + std::min(offers, std::ssize(all.tiers()))) >
          400'000'000) {
    throw TooLarge("the exact revenue over every split of " + std::to_string(bidders) +
                   " bidders is too much work; --samples N gives an estimate instead");
  }
  return expectation_of([&](Chance& every) {
    const Split split = random_split(auction, every);
    Rational mean;
    for (const Side side : {Side::s, Side::t}) {
      const BidProfile prices = bids_of_run(side, split, auction, 0);
      const std::vector<Count> line = line_of(opposite(side), split, auction);
      for (const auto& [sold, probability] : law(prices, copies_seen_by(side, auction)).cells()) {
        Outcome outcome = Outcome::nothing_for(auction);
        sell_by_last_offers(auction, line, prices, sold.first, outcome);
        mean += probability * outcome.revenue();
      }
    }
    return mean;
  });
}

bool last_offers_theorem_applies(const Market& market, const Rational& delta) {
  const auto& [crowd, supply, gamma] = market;
  if (gamma == 0 || market.opt() == 0) return false;
  const Rational most = exp_of(std::min<Rational>(2 * gamma * gamma / market.eta(), 100'000)).low * delta / 8;
  if (most < 1 || most / supply >= crowd.bidders()) return most >= 1;
  // Often a few of the bidders have too many prices already.
  const std::span<const BidderType> types = crowd.types();
  for (std::size_t few = 1; few < types.size(); few *= 8) {
    if (count_prices(types.first(few), supply) > most) return false;
  }
  return count_prices(types, supply) <= most;
}

void sell_by_last_offers(const Auction& auction, const std::vector<Count>& line, const BidProfile& prices,
                         Count offers, Outcome& outcome) {
  if (prices.units() == 0) return;
  const Rational tick = prices.price(1) * (offers + 1) / (forever / 4);  // No sum of ticks can overflow.
  OffersLeft left;
  for (const auto& [price, before, end] : prices.tiers()) {
    if (before >= offers) break;
    left.emplace_hint(left.end(), price,
                      EqualOffers{std::min(end, offers) - before, (price / tick).floor().to_count()});
  }
  for (const Count k : line)
    std::tie(at(outcome.copies, k), at(outcome.payments, k)) = take_hers(at(auction.bidders, k), left, tick);
}

}  // namespace peakwait
