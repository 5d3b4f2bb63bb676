#include "peakwait/examples/auctions.hpp"

#include <algorithm>
#include <array>

#include "peakwait/examples/large.hpp"
#include "peakwait/examples/price_range.hpp"
#include "peakwait/examples/varied_auction.hpp"

namespace peakwait {
namespace {

BidProfile random_bids(Chance& chance, Count most_bids) {
  std::vector<Rational> prices;
  for (Count left = chance.uniform(1, most_bids); left > 0; --left)
    prices.emplace_back(pick(std::array{1, 1, 2, 2, 3, 5}, chance));
  return BidProfile::of(prices);
}

/// Steeply falling bids, which give her half two or three peaks.
BidProfile peaked_bids(Chance& chance) {
  if (chance.uniform(0, 2) == 0) return BidProfile({{7, 1}, {3, 2}, {2, chance.uniform(2, 3)}});
  const Count high = chance.uniform(3, 4);
  return BidProfile({{high, 1}, {1, high - chance.uniform(0, 1)}});
}

using PriceSource = std::function<Rational()>;

PriceSource spread_prices(Chance& chance) {
  const Rational top = random_price(chance);
  const Rational tick = std::max(decade_of(top) / power(10, chance.uniform(0, 3)), ratio(1, 100'000));
  const Count ticks = std::max<Count>((top / tick).ceil().to_count(), 5);
  const Count fewest = chance.uniform(0, 1) == 0 ? 1 : ticks / 2;
  return [=, &chance] { return tick * chance.uniform(fewest, ticks); };
}

PriceSource nearly_tied_prices(Chance& chance) {
  const Rational base = random_price(chance);
  const Rational tick = std::max(decade_of(base) / power(10, chance.uniform(2, 5)), ratio(1, 100'000));
  const Count ticks = pick(std::array{3, 10, 100}, chance);
  return [=, &chance] { return base + tick * chance.uniform(0, ticks); };
}

PriceSource tied_prices(Chance& chance) {
  std::vector<Rational> few(static_cast<std::size_t>(chance.uniform(1, 4)));
  std::ranges::generate(few, spread_prices(chance));
  return [=, &chance] { return pick(few, chance); };
}

/// Near the demand curve on which every price earns the same, so that the revenue has many peaks.
PriceSource steep_prices(Chance& chance) {
  const Rational top = std::max(random_price(chance), ratio(1, 100));
  return [=, &chance] { return with_digits(top / chance.uniform(1, 40), 3); };
}

PriceSource unrelated_prices(Chance& chance) {
  return [&chance] { return random_price(chance); };
}

/// A number up to one of these ceilings, and often near it.
Count up_to_one_of(std::initializer_list<Count> ceilings, Chance& chance) {
  const Count ceiling = pick(ceilings, chance);
  return chance.uniform((ceiling + 1) / 2, ceiling);
}

BidProfile bids_from(const PriceSource& price, Count most_levels, Count most_each, Chance& chance) {
  std::vector<Level> levels(static_cast<std::size_t>(chance.uniform(1, most_levels)));
  for (Level& level : levels) level = {price(), chance.uniform(1, most_each)};
  return BidProfile(std::move(levels));
}

/// Usually scarce, since a mechanism has little to get wrong when every bid wins.
Count supply_for(Count bidders, Count demand, Chance& chance) {
  switch (chance.uniform(0, 9)) {
    case 0: return chance.uniform(1, 3);
    case 1: return std::max<Count>(1, bidders + chance.uniform(-1, 1));
    case 2: return std::max<Count>(1, demand + chance.uniform(-2, 1));
    case 3: return chance.uniform(demand, 3 * demand);
    case 4:
      return pick(std::array{10, 16, 20, 32, 50, 64, 100, 128, 200, 256, 500, 999}, chance) +
             chance.uniform(0, 1);
    default: return chance.uniform(1, demand);
  }
}

}  // namespace

std::string bidder_name(Count position) {
  const char letter = static_cast<char>('A' + position % 26);
  return (position < 26 ? "" : bidder_name(position / 26 - 1)) + letter;
}

Auction random_auction(Chance& chance) {
  Auction auction;
  const Count most_bids = chance.uniform(1, 4);
  const bool peaked = chance.uniform(0, 2) == 0;
  for (Count k = 0, bidders = pick(std::array{1, 2, 2, 2, 3, 3, 3, 4, 5}, chance); k < bidders; ++k) {
    auction.bidders.push_back({bidder_name(k), peaked && chance.uniform(0, 1) == 0
                                                   ? peaked_bids(chance)
                                                   : random_bids(chance, most_bids)});
  }
  auction.supply = chance.uniform(1, peaked ? 14 : 4 + 2 * most_bids);
  auction.gamma =
      pick(std::array{ratio(1, 16), ratio(1, 16), Rational(0), ratio(1, 100), ratio(1, 8)}, chance);
  return auction;
}

Auction random_budget_auction(Chance& chance) {
  Auction auction{{}, chance.uniform(2, 6)};
  for (Count k = 0, bidders = chance.uniform(2, 4); k < bidders; ++k) {
    const Count value = chance.uniform(1, 4);
    auction.bidders.push_back(
        {bidder_name(k), BidProfile({{value, auction.supply}}), value * chance.uniform(1, 2)});
  }
  return auction;
}

Auction random_auction_with_budgets(Chance& chance) {
  Auction auction = random_auction(chance);
  for (Bidder& bidder : auction.bidders) {
    if (chance.uniform(0, 2) > 0) bidder.budget = ratio(chance.uniform(0, 20), 2);
  }
  return auction;
}

std::vector<std::vector<Rational>> edge_bids() {
  std::vector<std::vector<Rational>> all = {{}, {0}, {1}, {0, 3, 1, 0, 1, 1}};
  // The first hair keeps every price within 64 bits, and the second does not.
  for (const Rational& hair : {power(10, -17), power(10, -40)}) {
    for (const Rational& by : {hair, -hair}) {
      all.push_back({1, 1 + by});
      all.push_back({1 + by, 1, 1 - by, 1});
      all.push_back({1, 3 + by, 1, 1});                   // f just misses the peak, or just passes it.
      all.push_back({1 + by, 2, 1});                      // f just falls, or just rises.
      all.push_back({2, 1, 6, 1 + by, 2 - by, 1, 1, 1});  // Two valleys, with worst ratios of their own.
    }
  }
  for (const Rational& scale : {power(10, 400), power(10, -400)})
    all.push_back({scale, 4 * scale, scale, scale, scale});
  return all;
}

std::vector<Auction> edge_auctions() {
  std::vector<Auction> all;
  for (const std::vector<Rational>& prices : edge_bids()) {
    std::vector<std::vector<Rational>> hands(std::min<std::size_t>(prices.size(), 3));
    for (std::size_t k = 0; k < prices.size(); ++k) hands[k % 3].push_back(prices[k]);
    std::vector<Bidder> bidders;
    bidders.reserve(hands.size());
    for (const auto& hand : hands)
      bidders.push_back({bidder_name(std::ssize(bidders)), BidProfile::of(hand)});
    for (const Count supply : {0, 1, 2, 5}) all.push_back({bidders, supply});
  }
  return all;
}

Auction varied_auction(Chance& chance) {
  Auction auction = random_auction(chance);
  if (chance.uniform(0, 3) == 0) return auction;
  const PriceSource price = pick(std::array{spread_prices, spread_prices, spread_prices, spread_prices,
                                            nearly_tied_prices, tied_prices, steep_prices, unrelated_prices},
                                 chance)(chance);
  const Count bidders = up_to_one_of({2, 3, 3, 4, 6, 8, 12, 20, 40, 64}, chance);
  // Size is spent on one thing at a time, since a program's time goes with the number of bids.
  const Count levels = std::min(up_to_one_of({1, 1, 2, 3, 4, 6, 12, 24, 60}, chance), 200 / bidders);
  const Count each = std::min(up_to_one_of({1, 1, 1, 1, 1, 4, 30, 300}, chance), 1600 / (bidders * levels));
  auction.bidders.clear();
  Count demand = 0;
  for (Count k = 0; k < bidders; ++k) {
    auction.bidders.push_back({bidder_name(k), bids_from(price, levels, each, chance)});
    demand += auction.bidders.back().bids.units();
  }
  auction.supply = std::min<Count>(supply_for(bidders, demand, chance), 1000);
  return auction;
}

Auction auction_of_any_size(Chance& chance) {
  if (chance.uniform(0, 39) > 0) return varied_auction(chance);
  const Dimension dimension =
      pick(std::array{Dimension::bidders, Dimension::bidders, Dimension::bidders, Dimension::bids,
                      Dimension::copies, Dimension::copies, Dimension::supply, Dimension::prices},
           chance);
  // The cost goes with the size, so the largest come seldom.
  const Count most =
      dimension == Dimension::prices ? 13 : pick(std::array{2500, 2500, 5000, 12'000, 70'000}, chance);
  const std::vector<Count> sizes = sizes_in(dimension, most);
  Auction auction = large_auction(
      dimension, at(sizes, std::max<Count>(std::ssize(sizes) - chance.uniform(1, 4), 0)), chance);
  if (dimension != Dimension::supply && chance.uniform(0, 1) == 0)
    auction.supply = supply_for(std::ssize(auction.bidders), all_bids(auction.bidders, 0).units(), chance);
  return auction;
}

}  // namespace peakwait
