#pragma once

#include <algorithm>

#include "peakwait/paper/box.hpp"
#include "write_case.hpp"

// The reference's own answers. No fast form takes part in them.

namespace peakwait::model_cases {

inline void write_paper_allocation_cases(const std::vector<Rational>& prices) {
  const paper::Bids bids(prices);
  const paper::CriticalPoints points(bids);
  const Count peaks = points.peaks();
  const Count last_supply = (peaks == 0 ? 0 : points.b(peaks) + points.d(peaks - 1)) + 1;

  std::vector<std::vector<Count>> rises;
  for (Count i = 1; i <= peaks; ++i) rises.push_back({points.a(i), points.b(i), points.d(i - 1)});
  write_case("paper-points", rises, prices);

  Distribution<paper::Waits> waits;
  std::map<Count, Distribution<Rational>> sold_at{{0, {{0, 1}}}};
  for_each_outcome([&](OutcomeWalk& coins) {
    paper::StateMachine machine(points, coins);
    std::vector<Count> sold;
    for (Count m = 1; m <= last_supply; ++m) {
      machine.next_copy();
      sold.push_back(machine.counters().allocated);
    }
    write_case("paper-run", sold, prices, last_supply, machine.waits());
    waits[machine.waits()] += coins.weight();
    for (Count m = 1; m <= last_supply; ++m) sold_at[m][at(sold, m - 1)] += coins.weight();
  });
  write_case("paper-waits", waits, prices);

  for (const auto& [m, sold] : sold_at) {
    write_case("paper-opt", paper::opt(bids, m), prices, m);
    write_case("paper-revenue", paper::alg(bids, sold), prices, m);
  }
}

inline std::vector<paper::Bidder> paper_bidders(const Auction& auction) {
  std::vector<paper::Bidder> bidders;
  bidders.reserve(auction.bidders.size());
  for (const Bidder& bidder : auction.bidders)
    bidders.push_back({bidder.id, bidder.bids.prices(), bidder.budget});
  return bidders;
}

/// One case for each split, since the mean over the splits would hide a swap of S and T.
inline void write_paper_auction_cases(const Auction& auction) {
  const std::vector<paper::Bidder> bidders = paper_bidders(auction);
  for_each_outcome([&](Chance& every) {
    std::vector<Count> tosses;
    std::vector<Count> side_s;
    for (Count id = 0; id < std::ssize(bidders); ++id) {
      tosses.push_back(every.uniform(0, 1));
      if (tosses.back() == 0) side_s.push_back(id);
    }
    const auto outcomes = distribution_of([&](Chance& coins) {
      ReplayedChance split(tosses);
      const auto outcome = paper::mechanism(bidders, auction.supply, auction.gamma, {split, coins, coins});
      return Outcome{outcome.copies, outcome.payments};
    });
    write_case("paper-auction", outcomes, auction.bidders, auction.gamma, auction.supply, side_s);
  });
}

/// `budgets` are those of the auction's bidders, as a case writes them.
inline void write_paper_bidder_cases(const Auction& auction,
                                     const std::vector<std::vector<Rational>>& budgets) {
  const std::vector<paper::Bidder> bidders = paper_bidders(auction);
  std::vector<std::vector<Rational>> bids;
  bids.reserve(bidders.size());
  for (const paper::Bidder& bidder : bidders) bids.push_back(paper::bids_of(bidder));
  write_case("paper-bids", bids, auction.bidders, budgets);

  const bool somebody_bids = std::ranges::any_of(bids, [](const auto& own) { return !own.empty(); });
  if (somebody_bids && auction.supply > 0)
    write_case("paper-eta", paper::dominance(bidders, auction.supply), auction.bidders, budgets,
               auction.supply);
}

}  // namespace peakwait::model_cases
