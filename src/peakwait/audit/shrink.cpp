#include "peakwait/audit/shrink.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "peakwait/examples/decimals.hpp"

namespace peakwait {
namespace {

using Accept = std::function<bool(const Auction&)>;

bool try_fewer_bidders(const Auction& auction, const Accept& accept) {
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

bool try_fewer_copies(const Auction& auction, const Accept& accept) {
  for (Count less = auction.supply; less > 0;
       less = less == 3 ? 2 : less / 2) {  // Two less keeps the parity.
    if (accept({auction.bidders, auction.supply - less, auction.gamma})) return true;
  }
  return false;
}

bool try_shorter_lists(const Auction& auction, const Accept& accept) {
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

bool try_fewer_bids(const Auction& auction, const Accept& accept) {
  for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
    const std::vector<Level> levels = auction.bidders[k].bids.levels();
    for (std::size_t level = levels.size(); level-- > 0;) {
      for (Count less = levels[level].quantity; less > 0; less /= 2) {
        std::vector<Level> fewer = levels;
        fewer[level].quantity -= less;
        Auction simpler = auction;
        simpler.bidders[k].bids = BidProfile(std::move(fewer));
        if (accept(simpler)) return true;
      }
    }
  }
  return false;
}

/// Changes an amount wherever it stands, so that ties stay ties.
Auction with_amount_replaced(Auction auction, const Rational& old, const Rational& replacement) {
  for (Bidder& bidder : auction.bidders) {
    std::vector<Level> levels = bidder.bids.levels();
    for (Level& level : levels) {
      if (level.price == old) level.price = replacement;
    }
    bidder.bids = BidProfile(std::move(levels));
    if (bidder.budget == old) bidder.budget = replacement;
  }
  return auction;
}

/// A whole number is plainer than a fraction, a short one than a long one, and a small one than a large one.
auto awkwardness(const Rational& amount) {
  return std::tuple(!amount.is_integer(), significant_digits(amount), amount);
}

bool try_plainer_prices(const Auction& auction, const Accept& accept) {
  std::set<Rational> amounts;
  for (const Bidder& bidder : auction.bidders) {
    for (const auto& tier : bidder.bids.tiers()) amounts.insert(tier.price);
    if (bidder.budget && *bidder.budget > 0) amounts.insert(*bidder.budget);
  }
  for (const Rational& amount : amounts) {
    std::vector<Rational> plain = {1, 2, 3, (amount / 2).ceil(), amount.ceil() - 1, amount.ceil()};
    for (Rational tick = decade_of(amount); tick >= amount / 1'000'000; tick /= 10) {
      plain.push_back(round_down(amount, 1 / tick));
      if (!amount.is_integer()) plain.push_back(round_up(amount, 1 / tick));
    }
    std::erase_if(plain, [&](const Rational& other) {
      return other == 0 || awkwardness(other) >= awkwardness(amount) ||
             (amount.is_integer() && other > amount);
    });
    std::ranges::sort(plain, {}, awkwardness);
    plain.erase(std::unique(plain.begin(), plain.end()), plain.end());
    for (const Rational& other : plain) {
      if (accept(with_amount_replaced(auction, amount, other))) return true;
    }
  }
  return false;
}

/// Offers `accept` auctions one step simpler, the boldest steps first, until it takes one.
bool try_simpler(const Auction& auction, const Accept& accept) {
  return try_fewer_bidders(auction, accept) || try_shorter_lists(auction, accept) ||
         try_fewer_copies(auction, accept) || try_fewer_bids(auction, accept) ||
         try_plainer_prices(auction, accept);
}

}  // namespace

Auction shrink(Auction auction, const Accept& still_fails, Count attempts) {
  const auto accept = [&](const Auction& simpler) {
    if (--attempts < 0) return true;
    if (!still_fails(simpler)) return false;
    auction = simpler;
    return true;
  };
  for (bool shrinking = true; shrinking && attempts > 0;) shrinking = try_simpler(Auction(auction), accept);
  return auction;
}

}  // namespace peakwait
