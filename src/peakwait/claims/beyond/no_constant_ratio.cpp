#include "peakwait/claims/beyond/no_constant_ratio.hpp"

#include <fmt/format.h>

#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/beyond/offers.hpp"
#include "peakwait/beyond/unit_demand.hpp"
#include "peakwait/claims/beyond/claims.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/examples/auctions.hpp"

// The hard markets have up to 10¹³ bids, too many to sell one at a time. But with their supply every run ends
// at its last peak, whatever its coins. So each auction has a form *at rest*, which starts from there.

namespace peakwait::claims {
namespace {

Count sales_at_rest(const BidProfile& bids, Count copies) {
  const CriticalPoints points(bids);
  const Count last_peak = bids.units() == 0 ? 0 : points.b(points.peaks());
  ensures(paper_law(bids, copies).mass_at(last_peak) == 1, "every run has reached its last peak");
  return last_peak;
}

/// `sell(side, split, the other half's bids, their run's sales, outcome)` for each half.
template <class Sell>
Outcome halves_at_rest(const Auction& auction, Coins coins, const Sell& sell) {
  const Split split = random_split(auction, coins.split);
  Outcome outcome = Outcome::nothing_for(auction);
  for (const Side side : {Side::s, Side::t}) {
    const BidProfile other = profile_of(bids_on(opposite(side), split, auction));
    sell(side, split, other, sales_at_rest(other, auction.supply / 2), outcome);
  }
  return outcome;
}

Outcome paper_at_rest(const Auction& auction, Coins coins) {
  return halves_at_rest(
      auction, coins,
      [&](Side side, const Split& split, const BidProfile& /*other*/, Count x, Outcome& outcome) {
        sell_by_vcg(bids_on(side, split, auction), ((1 - 6 * auction.gamma) * x).ceil().to_count(), outcome);
      });
}

Outcome last_offers_at_rest(const Auction& auction, Coins coins) {
  return halves_at_rest(
      auction, coins, [&](Side side, const Split& split, const BidProfile& other, Count x, Outcome& outcome) {
        sell_by_last_offers(auction, line_of(side, split, auction), other, x, outcome);
      });
}

Outcome unit_demand_at_rest(const Auction& auction, Coins coins) {
  const std::optional<Split> sides = unit_demand_sides(auction, coins.split);
  if (!sides) return plain_vcg({auction.bidders, 1});
  const Count x = sales_at_rest(profile_of(bids_on(Side::s, *sides, auction)), auction.supply);
  Outcome outcome = Outcome::nothing_for(auction);
  sell_by_vcg(bids_on(Side::t, *sides, auction), x, outcome);
  return outcome;
}

struct TruthfulAuction {
  std::string name;
  Mechanism mechanism;
  Mechanism at_rest;
};

Check comes_to_rest(const TruthfulAuction& each, Seed seed) {
  Check check{.instances = 0};
  for (const Auction& market : hard_markets(2, 3)) {
    for (Count run = 0; run < 6; ++run, ++check.instances, ++seed) {
      const bool same = run_seeded(each.at_rest, market, seed) == run_seeded(each.mechanism, market, seed);
      check.printed.keep_tightest(
          Steps().that("the form at rest gives the auction's outcome", same ? 1 : 0).equals("yes", 1));
    }
  }
  return check;
}

}  // namespace

/// Section 5 asks for a constant ratio with multiple demand, or for a proof that there is none.
/// @claim no-constant-ratio
std::vector<Trial> no_constant_ratio(const Scope& scope) {
  const Mechanism vcg = [](const Auction& auction, Coins /*unused*/) { return plain_vcg(auction); };
  const std::vector<TruthfulAuction> auctions = {
      {"paper", paper_mechanism(scope.algorithm), paper_at_rest},
      {"last-offers", last_offers_mechanism(scope.algorithm), last_offers_at_rest},
      {"unit-demand", unit_demand_mechanism(scope.algorithm), unit_demand_at_rest},
      {"vcg", vcg, vcg}};
  std::vector<Trial> trials;
  SeededChance chance(scope.seed, 1);
  for (const TruthfulAuction& each : auctions) {
    for (Count k = 0; k < (scope.depth == Depth::full ? 5000 : 200); ++k) {
      const Auction auction = random_auction(chance);
      const Seed seed = portable_seed(chance);
      Label label = label_of(auction);
      label.detail = fmt::format("{} from seed {}, with reports in place of A's among {}", each.name, seed,
                                 label.detail);
      trials.push_back({label, [=] { return Check{lemmas_on_menus(each.mechanism, auction, seed)}; }});
    }
    for (const auto& [m, n] : {std::pair<Count, Count>{3, 2}, {4, 2}, {3, 3}}) {
      trials.push_back({{.bids = "", .detail = fmt::format("{}, m = {}, n = {}", each.name, m, n)},
                        [=, m = m, n = n] { return Check{bound_on_hard_markets(each.at_rest, m, n)}; }});
    }
    if (each.name == "vcg") continue;  // It has only one form.
    trials.push_back({{.bids = "", .detail = each.name + ", m = 2, n = 3"},
                      [=, seed = scope.seed] { return comes_to_rest(each, seed); }});
  }
  return trials;
}

}  // namespace peakwait::claims
