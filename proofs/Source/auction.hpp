#pragma once

#include "theorem.hpp"

#include <fmt/ranges.h>

#include <array>
#include <numeric>

#include "peakwait/paper/box.hpp"

// Sections 4 and 5. A value may be 0, so a bidder "of 2 bids" may also have one or none.

namespace traced {

/// How many bids each bidder has.
using Shape = std::vector<Count>;

inline std::string id_of(Count i) { return {static_cast<char>('A' + i)}; }

inline Domain values_of(const Shape& shape) {
  Domain domain;
  for (Count i = 0; i < std::ssize(shape); ++i) domain.falling(id_of(i), at(shape, i), prove::at_least_zero);
  return domain;
}

/// From the first of the variables, which are those of `values_of`.
inline std::vector<paper::Bidder> bidders_from(const std::vector<Rational>& variables, const Shape& shape) {
  std::vector<paper::Bidder> bidders;
  auto next = variables.begin();
  for (const Count bids : shape) {
    bidders.push_back({id_of(std::ssize(bidders)), {next, next + bids}});
    next += bids;
  }
  return bidders;
}

/// The last variable is her budget.
inline void a_budget_caps_her_bids(const std::vector<Rational>& variables) {
  const paper::Bidder her{"A", {variables.begin(), variables.end() - 1}, variables.back()};
  std::vector<Rational> bids = paper::bids_of(her);
  holds(std::ranges::count(bids, 0) == 0, "no bid is 0");
  bids.resize(her.values.size());
  for (Count k = 1; k <= std::ssize(bids); ++k)
    holds(at(bids, k - 1) == std::min(at(her.values, k - 1), *her.budget / k),
          "her k-th bid is min(v_k, B/k)");
}

inline void eta_is_the_largest_share(const std::vector<paper::Bidder>& bidders) {
  std::vector<Rational> all;
  std::vector<Rational> from_one;  // n(i, p)·p is largest at one of her bids, where it is k·v_k for some k.
  for (const paper::Bidder& her : bidders) {
    for (Count k = 1; k <= std::ssize(her.values); ++k) {
      all.push_back(at(her.values, k - 1));
      from_one.push_back(k * all.back());
    }
  }
  const paper::Bids bids(all);
  if (bids.n() == 0) return;
  for (Count m = 1; m <= bids.n(); ++m)
    holds(is_max_of(paper::dominance(bidders, m) * paper::opt(bids, m), from_one), "η·OPT = max n(i, p)·p");
}

/// Each bidder's group: 0 for S, and 1 for T.
using Split = std::vector<Count>;

/// The bids in one group, but for hers.
inline paper::Bids bids_of_others(const std::vector<paper::Bidder>& bidders, const Split& split, Count group,
                                  Count her) {
  std::vector<Rational> bids;
  for (Count i = 0; i < std::ssize(bidders); ++i) {
    if (i != her && at(split, i) == group) std::ranges::copy(at(bidders, i).values, std::back_inserter(bids));
  }
  return paper::Bids(bids);
}

/// The price of 0, 1, … copies, up to her group's quota. It is not shown her bids.
inline std::vector<Rational> menu_of(const paper::Bids& rivals, const paper::Bids& other_group, Count turns,
                                     const Rational& gamma, Chance& its_coins) {
  const paper::Run run = paper::section_2(other_group, its_coins);
  Count x = 0;
  for (Count k = 1; k <= turns; ++k) x += run() == paper::Decision::allocate ? 1 : 0;
  std::vector<Rational> prices = {0};
  for (Count l = (x * (1 - 6 * gamma)).ceil().to_count(); l >= 1; --l)
    prices.push_back(prices.back() + rivals.u(l));
  return prices;
}

inline void she_gets_the_best_of(const std::vector<Rational>& menu, const std::vector<Rational>& bids,
                                 Count copies, const Rational& payment) {
  const Count most = std::min(std::ssize(menu) - 1, std::ssize(bids));
  holds(copies <= most && payment == at(menu, copies), "what she wins and pays is on her menu");
  const auto utility = [&](Count k) {
    return std::accumulate(bids.begin(), bids.begin() + k, 0 - at(menu, k));
  };
  for (Count k = 0; k <= most; ++k)
    holds(utility(copies) >= utility(k), "by her bids, nothing on her menu is better");
}

/// Whatever she bids, she gets the item of one menu that is best by those bids. So the truth gets her the
/// item that is truly best, and no lie pays. To trace the truth and a lie together would square the regions.
inline void no_lie_pays(const std::vector<paper::Bidder>& bidders, const Split& split, Count m,
                        const Rational& gamma) {
  for_each_outcome([&](Chance& every) {
    CoinTape tape;
    ReplayedChance sides(split);
    CoinTape::Reader s(tape, 0, every);
    CoinTape::Reader t(tape, 1, every);
    const paper::Outcome outcome = paper::mechanism(bidders, m, gamma, {sides, s, t});
    for (Count her = 0; her < std::ssize(bidders); ++her) {
      const Count own = at(split, her);
      const Count turns = own == 0 ? (m + 1) / 2 : m / 2;  // The odd copies are for S.
      CoinTape::Reader same_coins(tape, 1 - own, every);
      const std::vector<Rational> menu =
          menu_of(bids_of_others(bidders, split, own, her), bids_of_others(bidders, split, 1 - own, her),
                  turns, gamma, same_coins);
      she_gets_the_best_of(menu, at(bidders, her).values, at(outcome.copies, her), at(outcome.payments, her));
    }
  });
}

/// For each split apart, since together they would part far more regions. A run sees every other copy, and
/// has stopped for good after two for each of its bids, so no larger supply changes anything.
inline Count prove_truthful(const Shape& shape) {
  Count regions = 0;
  for_each_outcome([&](Chance& every) {
    Split split;
    std::array<Count, 2> bids_in_group = {};
    for (const Count bids : shape) at(bids_in_group, split.emplace_back(every.uniform(0, 1))) += bids;
    regions += values_of(shape).gamma().prove([&](const std::vector<Rational>& x) {
      for (Count m = 0; m <= 4 * std::ranges::max(bids_in_group); ++m)
        no_lie_pays(bidders_from(x, shape), split, m, x.back());
    });
  });
  return regions;
}

inline void prove_auction(const std::vector<Shape>& shapes, Count most_bids_of_a_budget) {
  for (Count n = 1; n <= most_bids_of_a_budget; ++n)
    report(fmt::format("bids from a budget, for n = {}", n),
           values_of({n}).any("B").prove(a_budget_caps_her_bids));
  for (const Shape& shape : shapes) {
    const std::string size = fmt::format("with bidders of {} bids", fmt::join(shape, " + "));
    report("η, " + size, values_of(shape).prove([&](const std::vector<Rational>& x) {
      eta_is_the_largest_share(bidders_from(x, shape));
    }));
    report("truthfulness for every coin, supply and γ, " + size, prove_truthful(shape));
  }
}

}  // namespace traced
