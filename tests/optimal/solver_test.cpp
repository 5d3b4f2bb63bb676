#include <numeric>

#include "peakwait/optimal/optimum.hpp"
#include "peakwait/optimal/solver/solver.hpp"
#include "support/common.hpp"

namespace peakwait::solver {
namespace {

/// Every copy has its own price, and f is ragged.
BidProfile ragged_book(Count units) {
  std::vector<Rational> prices = {30};
  for (Count x = 2; x <= units; ++x) prices.push_back(ratio(40, 10 + x / 12 * 2) - ratio(x, 1000));
  return BidProfile::of(prices);
}

void expect_products_as_defined(const Terrain& terrain, const Grid& grid) {
  const Payoffs payoffs(terrain, grid);
  for (std::size_t s = 0; s + 1 < grid.stops.size(); ++s) {
    for (std::size_t k = 0; k < payoffs.filled(0)[s].size(); k += 3) {
      Table departed = payoffs.filled(0);
      std::fill(departed[s].begin() + static_cast<Count>(k), departed[s].end(), 1);
      const Numbers shares = payoffs.shares(departed);
      for (std::size_t i = 0; i < shares.size(); i += 4) {
        const Count from = terrain.stop(grid.stops[s]);
        const Count sold =
            std::clamp(grid.supplies[i] - grid.waits[k], from, terrain.stop(grid.stops[s + 1]));
        ASSERT_NEAR(shares[i], (terrain.f(sold) - terrain.f(from)) / terrain.opt(grid.supplies[i]), 1e-12);
        Numbers weights(shares.size());
        weights[i] = 1;
        const Numbers slopes = payoffs.slopes(weights)[s];
        ASSERT_NEAR(std::accumulate(slopes.begin() + static_cast<Count>(k), slopes.end(), 0.0), shares[i],
                    1e-12);
      }
    }
  }
}

TEST(Payoffs, MultiplyByTheGainsOfStagesOnAnyGrid) {
  for (const BidProfile& profile : {ragged_book(60), bids("20,3x24,2x35")}) {
    const Terrain terrain(profile, 2000);
    for (const Count spacing : {1, 3}) {
      Grid grid{{0, 1, terrain.last_stop()}, {}, {}};
      for (Count t = 0; t + terrain.stop(0) < terrain.deadline(); t += spacing) {
        grid.waits.push_back(t);
        grid.supplies.push_back(terrain.stop(0) + t + 1);
      }
      expect_products_as_defined(terrain, grid);
    }
  }
}

TEST(Projections, FindTheNearestPointByWeight) {
  Numbers values = {-1, 0.75, 0.25, 2};
  project_on_distribution_functions(values, {1, 3, 1, 1});
  EXPECT_THAT(values, ElementsAre(0, 0.625, 0.625, 1));
  values = {1, 1, 0.125};
  project_on_probabilities(values, {1, 3, 1});
  EXPECT_THAT(values, ElementsAre(0.75, 0.25, 0));
  values = {-1, -4};
  project_on_probabilities(values, {1, 1});
  EXPECT_THAT(values, ElementsAre(1, 0));
}

TEST(Solver, ClosesTheGapOnFewPricesAndOnMany) {
  for (const BidProfile& profile :
       {bids("1200,24x132,17x267"), ragged_book(130), bids("9x1e5,8x3e4,7.5x2e4")}) {
    const Optimum found = best_online_ratio(profile, {.waits = 2000, .gap = 1e-4});
    EXPECT_FALSE(found.out_of_time);
    EXPECT_FALSE(fault_in(found.certificate));
    EXPECT_LE(found.certificate.upper - found.certificate.lower, q("2e-4")) << profile.str();
  }
}

// Between peaks that nearly tie there is little to gain, and so little to steer by.
RC_GTEST_PROP(Solver, ClosesTheGapWherePeaksNearlyTie, ()) {
  const Rational height = power(10, *between(2, 9));
  std::vector<Level> levels;
  for (Count end = 0, peaks = *between(2, 6); peaks > 0; --peaks) {
    const Count quantity = *between(1, 8);
    levels.push_back({(height + *between(0, 9)) / (end += quantity), quantity});
  }
  const Optimum found = best_online_ratio(BidProfile(levels), {.steps = 3000});
  RC_ASSERT(!found.out_of_time);
  RC_ASSERT(found.certificate.upper - found.certificate.lower <= q("1.01e-7"));
}

TEST(Solver, StopsAtTheSamePointGivenTheSameSteps) {
  const BidProfile profile = bids("2400,24x264,17x535");
  const Optimum first = best_online_ratio(profile, {.steps = 30});
  EXPECT_TRUE(first.out_of_time);
  EXPECT_EQ(first.certificate.plan.waits, best_online_ratio(profile, {.steps = 30}).certificate.plan.waits);
}

TEST(Solver, AsksNoMoreOnceItIsCancelled) {
  Count asked = 0;
  const Optimum found =
      best_online_ratio(bids("24000,24x2649,17x5350"), {.cancelled = [&] { return ++asked > 300; }});
  EXPECT_TRUE(found.out_of_time);
  EXPECT_LE(asked, 304);
  EXPECT_FALSE(fault_in(found.certificate));
}

}  // namespace
}  // namespace peakwait::solver
