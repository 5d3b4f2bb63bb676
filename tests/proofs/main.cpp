// Writes every case of a grid, with the C++'s answers, for Coq's model to answer too.
// proofs/Comparison/README.md has the format, and Kinds.v beside it the model's side of each kind.

#include "paper_cases.hpp"
#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/beyond/unit_demand.hpp"
#include "peakwait/engine/walk.hpp"
#include "peakwait/examples/profiles.hpp"
#include "peakwait/fast/analysis.hpp"
#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/fast/replay.hpp"
#include "peakwait/fast/waits.hpp"

namespace peakwait::model_cases {
namespace {

/// Every list of at most 8 bids at five prices. Few of those have three peaks, so also every way to follow
/// a first peak at 1 with one to three valleys, of widths 2 to 4, that end in a tie or a new record.
std::vector<BidProfile> profile_grid() {
  std::vector<BidProfile> grid = every_profile({1, 2, 3, 5, 12}, 8);
  for_each_outcome([&](Chance& every) {
    std::vector<Valley> valleys(static_cast<std::size_t>(every.uniform(1, 3)));
    for (Valley& valley : valleys)
      valley = {every.uniform(2, 4), every.uniform(0, 1), every.uniform(0, 1) == 1};
    grid.push_back(bids_with_valleys(1, valleys));
  });
  return grid;
}

void write_allocation_cases(const BidProfile& bids) {
  const CriticalPoints points(bids);
  const Count last_supply = points.horizon() + 1;
  const std::vector<Trace> traces = walk(paper_algorithm, bids, last_supply);

  std::vector<std::vector<Count>> rises;
  for (Count i = 1; i <= points.peaks(); ++i) rises.push_back({points.a(i), points.b(i), points.d(i - 1)});
  write_case("points", rises, bids);

  Distribution<Waits> waits;
  for (const Trace& trace : traces) {
    waits[trace.waits] += trace.probability;
    std::vector<Count> sold;
    for (Count m = 1; m <= last_supply; ++m) sold.push_back(at(trace.after, m).allocated);
    write_case("run", sold, bids, last_supply, trace.waits);
  }
  write_case("waits-of-runs", waits, bids);
  write_case("waits-in-advance", distribution_of([&](Chance& coins) { return draw_waits(points, coins); }),
             bids);

  for (Count m = 0; m <= last_supply; ++m) {
    const AtSupply analysed = analyze(bids, m).at_supply.value();
    write_case("opt", analysed.opt, bids, m);
    write_case("revenue", analysed.expected_revenue, bids, m);
    write_case("sold-by-formula", analysed.allocated, bids, m);
    write_case("sold-by-runs", allocation_law(traces, m, Model::whole), bids, m);

    const AtSupply fractional = analyze(bids, m, Model::fractional).at_supply.value();
    write_case("fractional-revenue", fractional.expected_revenue, bids, m);
    write_case("fractional-by-formula", fractional.allocated, bids, m);
    write_case("fractional-by-runs", allocation_law(traces, m, Model::fractional), bids, m);
  }
}

void write_policy_cases(const PolicyMaker& make_policy, const BidProfile& bids, bool with_supplies) {
  const auto policy = make_policy(bids);
  const std::string name = policy->name();
  write_case(name + "-waits", distribution_of([&](Chance& coins) { return policy->draw(coins); }), bids);
  if (!with_supplies) return;
  const Count last_supply = 2 * bids.units() + 1;
  const std::vector<Trace> traces = walk(algorithm_of(make_policy), bids, last_supply);
  for (Count m = 0; m <= last_supply; ++m) {
    write_case(name + "-by-formula", policy->law(m, Model::whole), bids, m);
    write_case(name + "-by-runs", allocation_law(traces, m, Model::whole), bids, m);
  }
}

void write_auction_cases(const Auction& auction) {
  const auto write = [&](std::string_view kind, const auto& answer, const auto&... draw) {
    write_case(kind, answer, auction.bidders, auction.gamma, auction.supply, draw...);
  };
  const Mechanism mechanism = paper_mechanism();
  write("auction-law", distribution_of([&](Chance& coins) {
          return mechanism(auction, {coins, coins, coins});
        }));
  if (auction.gamma > 0) {  // It has no γ, so once is enough.
    const Mechanism unit_demand = unit_demand_mechanism();
    const auto outcomes = distribution_of([&](Chance& coins) {
      return unit_demand(auction, {coins, coins, coins});
    });
    write_case("unit-demand-law", outcomes, auction.bidders, auction.supply);
    write_case("unit-demand-revenue", unit_demand_revenue({Crowd::of(auction), auction.supply, 0}),
               auction.bidders, auction.supply);
  }
  write_paper_auction_cases(auction);
  write("auction-revenue", exact_revenue({Crowd::of(auction), auction.supply, auction.gamma}));

  for_each_outcome([&](Chance& coins) {
    const Draw draw = draw_for(auction, {coins, coins, coins});
    std::vector<Count> side_s;
    for (Count id = 0; id < std::ssize(draw.split); ++id) {
      if (at(draw.split, id) == Side::s) side_s.push_back(id);
    }
    write("auction-run", replay(auction, draw), side_s, draw.waits_s, draw.waits_t);
  });
}

/// Every list of `bidders` bidders who each have at most `most_bids` bids of 1, 2 or 5, with up to 7 copies.
void write_auction_grid(Count bidders, Count most_bids, const Rational& gamma) {
  const std::vector<BidProfile> reports = every_profile({1, 2, 5}, most_bids);
  for_each_outcome([&](Chance& every) {
    Auction auction{{}, every.uniform(0, 7), gamma};
    // The model breaks a tie by position, so the ids are in that order.
    for (Count id = 0; id < bidders; ++id) auction.bidders.push_back({text(id), pick(reports, every)});
    write_auction_cases(auction);
  });
}

/// Every list of `bidders` bidders with one of these values and budgets each, at each of these supplies.
void write_last_offers_grid(Count bidders, const std::vector<BidProfile>& values,
                            const std::vector<std::vector<Rational>>& budgets,
                            const std::vector<Count>& supplies) {
  const Mechanism literal = last_offers_by_definition();
  for_each_outcome([&](Chance& every) {
    Auction auction{{}, pick(supplies, every)};
    std::vector<std::vector<Rational>> chosen;  // An empty list is no budget.
    for (Count id = 0; id < bidders; ++id) {
      auction.bidders.push_back({text(id), pick(values, every)});
      chosen.push_back(pick(budgets, every));
      if (!chosen.back().empty()) auction.bidders.back().budget = chosen.back().front();
    }
    const auto outcomes = distribution_of([&](Chance& coins) {
      return literal(auction, {coins, coins, coins});
    });
    Rational revenue;
    for (const auto& [outcome, probability] : outcomes) revenue += probability * outcome.revenue();
    write_case("last-offers-law", outcomes, auction.bidders, chosen, auction.supply);
    write_case("last-offers-revenue", revenue, auction.bidders, chosen, auction.supply);
    write_paper_bidder_cases(auction, chosen);
    const Market market{Crowd::of(auction), auction.supply, 0};
    if (market.opt() > 0) write_case("eta", market.eta(), auction.bidders, chosen, auction.supply);
  });
}

void write_every_case() {
  for (const BidProfile& bids : profile_grid()) {
    write_allocation_cases(bids);
    write_paper_allocation_cases(bids.prices());
  }
  for (const BidProfile& bids : every_profile({1, 2, 3, 5, 12}, 8)) {
    write_policy_cases(two_thirds_policy, bids, bids.units() <= 6);
    write_policy_cases(long_tail_policy, bids, bids.units() <= 6);
  }
  for (Count bidders = 0; bidders <= 2; ++bidders) {
    write_auction_grid(bidders, 3, 0);
    write_auction_grid(bidders, 3, ratio(1, 8));
  }
  write_auction_grid(3, 2, ratio(1, 16));
  write_last_offers_grid(2, every_profile({1, 2, 5}, 3), {{}, {0}, {3}, {6}}, {0, 3, 8});
  write_last_offers_grid(3, {BidProfile::of({2}), BidProfile::of({5, 2, 2}), BidProfile::of({3, 1, 1, 1})},
                         {{}, {3}, {ratio(9, 2)}}, {4, 11});
}

}  // namespace
}  // namespace peakwait::model_cases

int main() try { peakwait::model_cases::write_every_case(); } catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
