#include "peakwait/audit/shrink.hpp"

#include <algorithm>
#include <array>
#include <map>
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

/// Takes the same share from the supply and from every quantity, so that the margin stays where it was.
bool try_smaller_scale(const Auction& auction, const Accept& accept) {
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
bool try_without(const Auction& auction, Count owner, const Level& dropped, const Accept& accept) {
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

bool try_fewer_bids(const Auction& auction, const Accept& accept) {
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

/// Changes each amount wherever it stands, so that ties stay ties.
Auction with_each_amount(Auction auction, const std::function<Rational(const Rational&)>& changed) {
  for (Bidder& bidder : auction.bidders) bidder = with_amounts(bidder, changed);
  return auction;
}

std::set<Rational> amounts_in(const Auction& auction) {
  std::set<Rational> amounts;
  for (const Bidder& bidder : auction.bidders) {
    for (const auto& tier : bidder.bids.tiers()) amounts.insert(tier.price);
    if (bidder.budget && *bidder.budget > 0) amounts.insert(*bidder.budget);
  }
  return amounts;
}

/// A whole number is plainer than a fraction, a short one than a long one, and a small one than a large one.
auto awkwardness(const Rational& amount) {
  return std::tuple(!amount.is_integer(), significant_digits(amount), amount);
}

/// Moves all prices at once: to 1, 2, 3, … in their order, which pulls near ties apart, or by a power of ten.
bool try_rescaled_prices(const Auction& auction, const Accept& accept) {
  const std::set<Rational> amounts = amounts_in(auction);
  const auto is_plain = [](const Rational& each) {
    return significant_digits(each) == 1 && 10 * each >= 1 && each < 10;
  };
  if (std::ranges::all_of(amounts, is_plain)) return false;
  std::map<Rational, Count> rank = {{0, 0}};
  for (const Rational& amount : amounts) rank.emplace(amount, std::ssize(rank));
  const auto takes = [&](const std::function<Rational(const Rational&)>& changed) {
    // The fractions, digits and size that all amounts have together must fall, or this might never end.
    std::array<Rational, 3> rise;
    for (const Rational& amount : amounts) {
      const auto [was_fraction, had_digits, old] = awkwardness(amount);
      const auto [is_fraction, digits, now] = awkwardness(changed(amount));
      rise = {rise[0] + (is_fraction ? 1 : 0) - (was_fraction ? 1 : 0), rise[1] + digits - had_digits,
              rise[2] + (is_fraction ? 0 : now - old)};
    }
    return rise < std::array<Rational, 3>{} && accept(with_each_amount(auction, changed));
  };
  for (const Count step : {1, 10, 100}) {
    if (takes([&](const Rational& amount) { return ratio(rank.at(amount), step); })) return true;
  }
  return std::ranges::any_of(std::array{-3, -1, 1, 3, 6}, [&](Count exponent) {
    return takes([&](const Rational& amount) { return amount * power(10, exponent); });
  });
}

bool try_plainer_prices(const Auction& auction, const Accept& accept) {
  for (const Rational& amount : amounts_in(auction)) {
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
      if (accept(
              with_each_amount(auction, [&](const Rational& each) { return each == amount ? other : each; })))
        return true;
    }
  }
  return false;
}

/// Offers `accept` auctions one step simpler, the boldest steps first, until it takes one.
bool try_simpler(const Auction& auction, const Accept& accept) {
  const std::array steps = {try_smaller_scale, try_fewer_bidders, try_shorter_lists, try_rescaled_prices,
                            try_fewer_copies,  try_fewer_bids,    try_plainer_prices};
  return std::ranges::any_of(steps, [&](const auto& step) { return step(auction, accept); });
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
