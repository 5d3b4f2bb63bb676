#include <algorithm>
#include <array>

#include "peakwait/audit/shrink.hpp"
#include "peakwait/examples/price_range.hpp"

namespace peakwait {
namespace {

bool try_fewer_bidders(const Auction& auction, const Accept<Auction>& accept) {
  const Count bidders = std::ssize(auction.bidders);
  for (Count block = (bidders + 1) / 2; block > 0; block /= 2) {
    // Of thousands of bidders only the first and last few blocks are tried, so that other steps get their
    // turn.
    for (Count first = 0; first + block <= bidders; first += block) {
      if (bidders > 64 && first >= 4 * block && first < bidders - 4 * block) continue;
      Auction fewer = auction;
      fewer.bidders.erase(fewer.bidders.begin() + first, fewer.bidders.begin() + first + block);
      Count demand = 0;
      for (Count k = first; k < first + block; ++k)
        demand = std::min(demand + at(auction.bidders, k).bids.units(), auction.supply);
      // Winners must take their copies with them, or the margin moves.
      for (const Count copies : std::set<Count>{0, block, demand}) {
        fewer.supply = auction.supply - copies;
        if ((copies == 0 || fewer.supply > 0) && accept(fewer)) return true;
      }
    }
  }
  return false;
}

bool try_fewer_copies(const Auction& auction, const Accept<Auction>& accept) {
  for (Count less = auction.supply; less > 0;
       less = less == 3 ? 2 : less / 2) {  // Two less keeps the parity.
    if (accept({auction.bidders, auction.supply - less, auction.gamma})) return true;
  }
  return false;
}

bool try_shorter_lists(const Auction& auction, const Accept<Auction>& accept) {
  for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
    const std::vector<Level> levels = auction.bidders[k].bids.levels();
    if (levels.size() <= 8) continue;
    for (const std::size_t prices : {1U, 4U}) {  // A long list may matter only by its length.
      std::vector<Level> flatter = levels;
      const std::size_t block = levels.size() / prices + 1;
      for (std::size_t level = 0; level < levels.size(); ++level)
        flatter[level].price = levels[level - level % block].price;
      Auction simpler = auction;
      simpler.bidders[k].bids = BidProfile(std::move(flatter));
      if (accept(simpler)) return true;
    }
    for (Count dropped = std::ssize(levels) / 2; dropped >= 8; dropped /= 2) {
      Auction simpler = auction;
      simpler.bidders[k].bids = BidProfile({levels.begin(), levels.end() - dropped});
      if (accept(simpler)) return true;
    }
  }
  return false;
}

/// Takes the same share from the supply and from every quantity, so that the margin stays where it was.
bool try_smaller_scale(const Auction& auction, const Accept<Auction>& accept) {
  for (const Count divisor : {100, 10, 3, 2}) {
    if (auction.supply < divisor) continue;
    Auction smaller{auction.bidders, auction.supply / divisor, auction.gamma};
    for (Bidder& bidder : smaller.bidders) {
      std::vector<Level> levels = bidder.bids.levels();
      for (Level& level : levels) level.quantity = (level.quantity + divisor - 1) / divisor;
      bidder.bids = BidProfile(std::move(levels));
    }
    if (accept(smaller)) return true;
  }
  return false;
}

/// Drops bids at one price, from one bidder or from all who have it, alone or with as many copies.
bool try_without(const Auction& auction, Count owner, const Level& dropped, const Accept<Auction>& accept) {
  std::array<Auction, 2> simpler = {auction, auction};
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    std::vector<Level> levels = at(auction.bidders, k).bids.levels();
    const auto level = std::ranges::find(levels, dropped.price, &Level::price);
    if (level == levels.end()) continue;
    level->quantity = std::max<Count>(level->quantity - dropped.quantity, 0);
    at(simpler[1].bidders, k).bids = BidProfile(std::move(levels));
  }
  at(simpler[0].bidders, owner) = at(simpler[1].bidders, owner);
  return std::any_of(
      simpler.begin(), simpler.end() - (simpler[0].bidders == simpler[1].bidders ? 1 : 0),
      [&](Auction& each) { return accept(each) || ((each.supply -= dropped.quantity) > 0 && accept(each)); });
}

bool try_fewer_bids(const Auction& auction, const Accept<Auction>& accept) {
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    const auto& tiers = at(auction.bidders, k).bids.tiers();
    for (Count lowest = std::ssize(tiers) - 1; lowest >= 0; --lowest) {
      for (Count less = at(tiers, lowest).quantity(); less > 0; less /= 2) {
        if (try_without(auction, k, {at(tiers, lowest).price, less}, accept)) return true;
      }
    }
  }
  return false;
}

/// Calls `merge(first, last)` on ever shorter stretches of so many items, until it holds for one. Of very
/// many stretches only the first and the last few are tried, so that other steps get their turn.
bool try_stretches(Count items, const std::function<bool(Count, Count)>& merge) {
  for (Count length = items; length > 1; length = length == 2 ? 0 : (length + 1) / 2) {
    for (Count first = 0; first + 1 < items; first += length == 2 ? 1 : length) {
      if (items > 16 && first >= 3 * length && first < items - 3 * length) continue;
      if (merge(first, std::min(first + length, items) - 1)) return true;
    }
  }
  return false;
}

/// A flaw that needs many bids seldom needs many bidders to make them.
bool try_merged_rivals(const Auction& auction, const Accept<Auction>& accept) {
  std::set<std::string> deviators;
  for (const Bidder& each : auction.bidders) {
    if (each.id.starts_with(report_mark)) deviators.insert({each.id, each.id.substr(report_mark.size())});
  }
  std::vector<Count> rivals;
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    if (!deviators.contains(at(auction.bidders, k).id) && !at(auction.bidders, k).budget) rivals.push_back(k);
  }
  return try_stretches(std::ssize(rivals), [&](Count first, Count last) {
    std::vector<Level> levels;
    Auction fewer{{}, auction.supply, auction.gamma};
    for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
      const bool is_merged = std::binary_search(rivals.begin() + first, rivals.begin() + last + 1, k);
      if (is_merged) std::ranges::move(at(auction.bidders, k).bids.levels(), std::back_inserter(levels));
      if (!is_merged || k == at(rivals, last)) fewer.bidders.push_back(at(auction.bidders, k));
      if (k == at(rivals, last)) fewer.bidders.back().bids = BidProfile(levels);
    }
    return accept(fewer);
  });
}

/// Nor does it need many prices, and with few, bids can be dropped by the hundred.
bool try_merged_prices(const Auction& auction, const Accept<Auction>& accept) {
  const std::set<Rational> distinct = amounts_in(auction.bidders);
  const std::vector<Rational> prices(distinct.begin(), distinct.end());
  return prices.size() > 4 && try_stretches(std::ssize(prices), [&](Count first, Count last) {
           Auction flatter = auction;
           for (Bidder& bidder : flatter.bidders) {
             bidder = with_amounts(bidder, [&](const Rational& amount) {
               return at(prices, first) <= amount && amount < at(prices, last) ? at(prices, last) : amount;
             });
           }
           return accept(flatter);
         });
}

template <auto try_numbers>
bool try_prices(const Auction& auction, const Accept<Auction>& accept) {
  return try_numbers(amounts_in(auction.bidders), [&](const Renumbering& changed) {
    Auction simpler = auction;
    for (Bidder& bidder : simpler.bidders) bidder = with_amounts(bidder, changed);
    return accept(simpler);
  });
}

}  // namespace

Auction shrink(Auction auction, const Accept<Auction>& still_fails, Count attempts) {
  return shrink<Auction>(
      std::move(auction),
      {try_smaller_scale, try_fewer_bidders, try_merged_rivals, try_merged_prices, try_shorter_lists,
       try_prices<try_rescaled>, try_fewer_copies, try_fewer_bids, try_prices<try_plainer>},
      still_fails, attempts);
}

}  // namespace peakwait
