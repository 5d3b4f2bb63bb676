#include "peakwait/examples/large.hpp"

#include <algorithm>

#include "peakwait/engine/critical_points.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/price_range.hpp"

namespace peakwait {
namespace {

/// `bids_with_valleys`, at whole prices.
BidProfile whole_bids_with_valleys(Count first_peak, const std::vector<Valley>& valleys) {
  Count units = first_peak;
  for (const Valley& valley : valleys) units += valley.gap + valley.rise;
  // f recovers at a if the price lies in [height/a, height/(a − 1)), which from this height on holds a whole
  // one.
  Rational height = 10 * decade_of(Rational(units) * units);
  std::vector<Level> levels = {{height, first_peak}};
  height *= first_peak;
  Count peak = first_peak;
  for (const auto& [gap, rise, overshoots] : valleys) {
    const Count a = peak + gap;
    levels.push_back({overshoots ? (height / (a - 1)).ceil() - 1 : (height / a).ceil(), gap + rise});
    peak = a + rise;
    height = peak * levels.back().price;
  }
  return BidProfile(std::move(levels));
}

/// Narrow valleys, and now and then one that is wider than all before it, so that the wait keeps changing.
BidProfile with_many_peaks(Count peaks, Chance& chance) {
  std::vector<Valley> valleys;
  for (Count i = 1, widest = 3; i < peaks; ++i) {
    const bool grows = i + 1 == peaks || chance.uniform(0, 1 + i / 3) == 0;
    valleys.push_back({grows ? widest += chance.uniform(1, 3) : chance.uniform(2, 3),
                       chance.uniform(0, 3) / 3, chance.uniform(0, 1) == 0});
  }
  return whole_bids_with_valleys(chance.uniform(1, 4), valleys);
}

/// The wide valley is followed by narrow ones, which must not make it forgotten.
BidProfile with_wide_gap(Count gap, Chance& chance) {
  return whole_bids_with_valleys(chance.uniform(1, 3),
                                 {{3, 1}, {gap, 0, true}, {2, 1}, {3, 0}, {2, 0}, {5, 2}});
}

/// Multiplies every price by one number of this many digits, which keeps every tie. With `fine`, most of
/// those digits are decimals.
void lengthen_prices(std::vector<Bidder>& bidders, Count digits, bool fine, Chance& chance) {
  Rational top = 1;
  for (const Bidder& bidder : bidders) top = std::max(top, bidder.bids.price(1));
  Rational factor = chance.uniform(1, 9);
  while (factor * top < power(10, digits - 1)) factor = 10 * factor + chance.uniform(0, 9);
  if (fine) factor /= power(10, digits);
  for (Bidder& bidder : bidders) {
    const Count nudge = chance.uniform(0, 3) == 0 ? 1 : 0;  // Turns a tie into the nearest thing to one.
    bidder = with_amounts(
        bidder, [&](const Rational& price) { return price * factor + nudge / power(10, fine ? digits : 0); });
  }
}

/// `bidders` of them, each with up to `levels` prices of up to `each` bids.
std::vector<Bidder> large_crowd(Count bidders, Count levels, Count each, Chance& chance) {
  // Few prices make ties and steps, and many make every bid different.
  const Count prices =
      pick(std::array<Count, 3>{12, 1000, 1'000'000}, chance) * (levels > 3 ? levels / 3 : 1);
  const Rational tick = power(10, chance.uniform(-2, 0)) / (prices > 1'000'000 ? 100 : 1);
  std::vector<Bidder> crowd;
  for (Count k = 0; k < bidders; ++k) {
    std::vector<Level> own(static_cast<std::size_t>(k < 2 ? levels : chance.uniform(1, levels)));
    for (Level& level : own)
      level = {tick * chance.uniform(1, prices), k < 2 ? each : chance.uniform(1, each)};
    crowd.push_back({bidder_name(k), BidProfile(std::move(own))});
  }
  return crowd;
}

}  // namespace

const char* name_of(Dimension dimension) {
  constexpr std::array names = {"large-prices", "fine-prices", "many-peaks",  "wide-gaps",
                                "many-bidders", "long-lists",  "many-copies", "large-supply"};
  return names.at(static_cast<std::size_t>(dimension));
}

std::vector<Count> sizes_in(Dimension dimension, Count most) {
  const std::array<std::vector<Count>, every_dimension.size()> by_dimension = {{
      {4, 5, 7, 8, 9, 10, 11, 13, 14, 16, 17, 19, 20, 21},
      {3, 5, 7, 9, 10, 13, 16, 19},
      {7, 12, 20, 40, 75, 150, 300, 600, 1200, 2500, 5000},
      {12, 20, 40, 75, 150, 300, 600, 1200, 5000, 12'000, 35'000, 70'000},
      {12, 20, 40, 75, 150, 300, 600, 1200, 2500, 5000},
      {12, 40, 75, 150, 300, 600, 1200, 2500, 5000, 12'000},
      {12, 40, 150, 300, 600, 1200, 2500, 5000, 12'000, 35'000, 70'000},
      {150, 300, 1200, 5000, 35'000, 70'000, 140'000, 1'100'000},
  }};
  std::vector<Count> sizes = by_dimension.at(static_cast<std::size_t>(dimension));
  std::erase_if(sizes, [&](Count size) { return size > most; });
  return sizes;
}

BidProfile bids_with_gaps(const std::vector<Count>& gaps) {
  if (gaps.size() == 1) return BidProfile({{gaps.front() + 1, 1}, {1, gaps.front()}});
  return whole_bids_with_valleys(1, mapped(gaps, [](Count gap) { return Valley{gap}; }));
}

Auction large_auction(Dimension dimension, Count size, Chance& chance) {
  Auction auction = random_auction(chance);
  std::vector<Bidder>& bidders = auction.bidders;
  switch (dimension) {
    case Dimension::prices:
    case Dimension::decimals:
      lengthen_prices(bidders, size, dimension == Dimension::decimals, chance);
      return auction;
    case Dimension::supply: auction.supply = size + chance.uniform(0, 9); return auction;
    case Dimension::bidders:
      bidders = large_crowd(size, size > 1200 ? 1 : chance.uniform(1, 2), 1, chance);
      break;
    case Dimension::bids: bidders = large_crowd(4, size, 1, chance); break;
    case Dimension::copies: bidders = large_crowd(size > 5000 ? 3 : 5, 2, 1 + size / 2, chance); break;
    default:
      bidders.resize(2);
      for (Count k = 0; k < 2; ++k)
        at(bidders, k) = {bidder_name(k), large_profile(dimension, size, chance).first};
  }
  // Each half sees half of the supply. Some bids must lose, or there are no payments to get wrong.
  const Count demand = all_bids(bidders, 0).units();
  auction.supply = chance.uniform(demand / 2, demand + demand / 4);
  return auction;
}

std::pair<BidProfile, Count> large_profile(Dimension dimension, Count size, Chance& chance) {
  BidProfile bids;
  if (dimension == Dimension::peaks) {
    bids = with_many_peaks(size, chance);
  } else if (dimension == Dimension::gaps) {
    bids = with_wide_gap(size, chance);
  } else if (dimension == Dimension::copies) {
    bids = whole_bids_with_valleys(size, {{3, 2}, {9, 0, true}});
  } else if (dimension == Dimension::bids || dimension == Dimension::bidders) {
    bids = large_crowd(1, size, 1, chance).front().bids;
  } else {
    // Two valleys that end in exact ties, and a level stretch.
    std::vector<Bidder> one = {
        {"",
         pick(std::array{BidProfile({{6, 1}, {2, 2}, {1, 4}}), BidProfile({{6, 1}, {3, 1}, {2, 1}, {1, 3}}),
                         BidProfile({{1, 2}}), BidProfile({{7, 1}, {3, 2}, {2, 3}})},
              chance)}};
    if (dimension != Dimension::supply) lengthen_prices(one, size, dimension == Dimension::decimals, chance);
    bids = one.front().bids;
  }
  const Count supply = CriticalPoints(bids).horizon() + 2;
  return {std::move(bids), dimension == Dimension::supply ? size : supply};
}

std::vector<BidProfile> walkable_profiles(Chance& chance) {
  std::vector<BidProfile> profiles;
  for (const Count k : {20, 40, 100, 300}) {
    profiles.push_back(BidProfile({{k, 1}, {1, k + 2}}));
    if (k < 300) profiles.push_back(whole_bids_with_valleys(1, {{2}, {k, 2, true}, {k / 2}}));
  }
  for (const Count peaks : {6, 7, 9, 12, 20, 40, 75, 150}) {
    // The gap grows only at the ends, which keeps the runs few. The narrow valleys between must not undo
    // that.
    std::vector<Valley> valleys(static_cast<std::size_t>(peaks - 1));
    for (Valley& valley : valleys)
      valley = {chance.uniform(2, 3), chance.uniform(0, 1), chance.uniform(0, 1) == 0};
    valleys.front().gap = 4;
    at(valleys, peaks - 3).gap = 6;
    valleys.back().gap = 9;
    profiles.push_back(whole_bids_with_valleys(chance.uniform(1, 3), valleys));
  }
  return profiles;
}

}  // namespace peakwait
