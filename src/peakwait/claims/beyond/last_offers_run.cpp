#include <algorithm>

#include "peakwait/claims/beyond/last_offers_proof.hpp"

namespace peakwait::claims {
namespace {

Steps grows_by_one_copy(const Outcome& before, const Outcome& after) {
  Count taken_back = 0;
  for (std::size_t k = 0; k < after.copies.size(); ++k)
    taken_back += std::max<Count>(before.copies[k] - after.copies[k], 0);
  Steps steps;
  steps.that("the copies that a further copy takes back", taken_back).equals("0", 0);
  return steps.that("the copies that it adds", after.sold() - before.sold()).at_most("1", 1);
}

/// Why the truth is best: the offers that she saw fix a price for each k, and she gets her best choice.
Steps gets_her_best_choice(const Bidder& her, const std::vector<Rational>& seen, Count copies,
                           const Rational& payment) {
  Count eligible = 0;
  Rational cost;
  Rational owed;
  Rational best;
  for (Count k = 1; k <= std::ssize(seen); ++k) {
    const Rational& oldest = at(seen, std::ssize(seen) - k);
    cost += oldest;
    if (her.budget && cost > *her.budget) break;
    best = std::max(best, her.bids.value(k) - cost);
    if (oldest <= her.bids.price(k)) std::tie(eligible, owed) = std::pair(k, cost);
  }
  Steps steps;
  steps.that("her copies", copies).equals("the largest eligible k", eligible);
  steps.that("her payment", payment).equals("her last k offers", owed);
  if (her.budget) steps.that("her payment", payment).at_most("β", *her.budget);
  return steps.that("her utility", her.bids.value(copies) - payment)
      .equals("that of her best affordable k", best)
      .at_least("0", 0);
}

Steps few_go_unsold(const OfferedHalf& half, const std::vector<OfferedHalf::Offer>& unsold) {
  const auto j = [&](Count b) -> Count {
    if (b <= 0) return 0;
    return std::ranges::find(half.offers, at(unsold, b - 1).copy, &OfferedHalf::Offer::copy) -
           half.offers.begin() + 1;
  };
  Steps steps;
  for (Count b = 1; b <= std::ssize(unsold); ++b) {
    steps.keep_tightest(Steps()
                            .that("j_b − b", j(b) - b)
                            .at_least("j_{b−(D−1)} − Δ", j(b - (half.most_of_one - 1)) - half.shortage));
  }
  return steps.that("max(W − Δ, 0)²", power(std::max<Count>(std::ssize(unsold) - half.shortage, 0), 2))
      .at_most("2(D − 1)X", 2 * (half.most_of_one - 1) * std::ssize(half.offers));
}

/// Who kept each copy is read from the outcomes at successive supplies, and that tells who saw it.
Steps goes_down_the_line(const OfferedHalf& half, const Auction& auction, const std::vector<Outcome>& after) {
  Steps steps;
  std::vector<OfferedHalf::Offer> passed_on = half.offers;
  for (const Count k : half.line) {
    std::vector<Rational> seen(passed_on.size());
    std::ranges::transform(passed_on, seen.begin(), &OfferedHalf::Offer::price);
    steps.keep_tightest(gets_her_best_choice(at(auction.bidders, k), seen, at(after.back().copies, k),
                                             at(after.back().payments, k)));
    std::erase_if(passed_on, [&](const OfferedHalf::Offer& offer) {
      return at(at(after, offer.copy).copies, k) > at(at(after, offer.copy - 1).copies, k);
    });
  }
  steps.keep_tightest(few_go_unsold(half, passed_on));
  return steps;
}

}  // namespace

OfferedHalf::OfferedHalf(Side side, const Split& split, const Auction& auction, const Algorithm& algorithm,
                         Coins coins)
    : copies_due((auction.supply + (side == Side::s ? 1 : 0)) / 2) {
  std::vector<Bidder> own;
  std::vector<Bidder> others;
  for (Count k = 0; k < std::ssize(split); ++k) {
    (at(split, k) == side ? own : others).push_back(at(auction.bidders, k));
    if (at(split, k) == side) line.push_back(k);
  }
  std::ranges::sort(line,
                    [&](Count x, Count y) { return at(auction.bidders, x).id < at(auction.bidders, y).id; });
  bids = all_bids(own, max_units);
  other_bids = all_bids(others, max_units);

  const auto run = algorithm(other_bids, side == Side::s ? coins.t : coins.s);
  for (Count copy = side == Side::s ? 1 : 2; copy <= auction.supply; copy += 2) {
    const Count j = std::ssize(offers) + 1;
    if (run->next_copy() == Decision::discard || j > other_bids.units()) continue;
    offers.push_back({copy, other_bids.price(j)});
    shortage = std::max(shortage, j - bids.count_at_least(other_bids.price(j)));
  }
  if (offers.empty()) return;
  for (const Bidder& her : own) most_of_one = std::max(most_of_one, demand_at(her, offers.back().price));
}

Steps last_offers_run(const Mechanism& mechanism, const Algorithm& algorithm, const Auction& auction,
                      Chance& source) {
  CoinTape tape;
  Steps steps;
  std::vector<Outcome> after;
  for (Auction so_far{auction.bidders, 0}; so_far.supply <= auction.supply; ++so_far.supply) {
    after.push_back(with_coins(tape, source, [&](Coins coins) { return mechanism(so_far, coins); }));
    if (so_far.supply > 0) steps.keep_tightest(grows_by_one_copy(at(after, so_far.supply - 1), after.back()));
  }
  steps.that("the copies sold of none", after.front().sold()).equals("0", 0);
  steps.that("the copies sold", after.back().sold()).at_most("M", auction.supply);
  for (const Side side : {Side::s, Side::t}) {
    const OfferedHalf half = with_coins(tape, source, [&](Coins coins) {
      return OfferedHalf(side, random_split(auction, coins.split), auction, algorithm, coins);
    });
    steps.keep_tightest(goes_down_the_line(half, auction, after));
  }
  return steps;
}

}  // namespace peakwait::claims
