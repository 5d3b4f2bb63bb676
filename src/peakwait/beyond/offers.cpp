#include <algorithm>

#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/exact/bounds.hpp"
#include "peakwait/fast/leading_bids.hpp"

namespace peakwait {
namespace {

Count sales_of(Allocator& run, Side side, const Auction& auction) {
  require_copy_by_copy(auction.supply);
  for (Count copy = copies_seen_by(side, auction); copy > 0; --copy) run.next_copy();
  return run.counters().allocated;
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
  if (market.gamma == 0 || market.opt() == 0) return false;
  const Rational exponent = 2 * market.gamma * market.gamma / market.eta();
  if (exponent < 2) return false;  // It is below ln 8, which spares counting the prices.
  const Count prices = market.prices();
  return prices != forever && exponent >= ln_of(8 * prices / delta).facing(exponent);
}

}  // namespace peakwait
