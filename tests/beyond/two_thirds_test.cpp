#include "peakwait/beyond/two_thirds.hpp"

#include "peakwait/beyond/comparison.hpp"
#include "peakwait/engine/walk.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

/// @claim two-thirds, conjecture
TEST(TwoThirds, HasItsKnownValues) {
  for (const auto& [book, supply, revenue, worst] :
       {std::tuple{"12,5,5", 3, "2972791/240000", "2972791/3600000"},
        {"12,5,3x2,2x3", 6, "65033/6000", "188571/224000"},
        {"10,1x40", 11, "12623/1600", "8333/12000"},
        {"60,12x7,3x40", 35, "2088921/25600", "184821/262400"}}) {
    const Analysis analysis = analyze(bids(book), supply, Model::whole, two_thirds_policy);
    EXPECT_EQ(analysis.at_supply->expected_revenue, q(revenue));
    EXPECT_EQ(analysis.worst.ratio, q(worst));
  }
}

RC_GTEST_PROP(TwoThirds, TheSweepFindsTheWorstOfEverySupply, ()) {
  const BidProfile book = *profiles(25, 3);
  const auto policy = two_thirds_policy(book);
  std::vector<Count> supplies;
  WorstRatio worst;
  for (Count m = 1; m <= 6 * book.units() + 2; ++m) supplies.push_back(m);
  const std::vector<Rational> exact = policy->expected_revenues(supplies, Model::whole);
  const std::vector<double> plotted = policy->plotted_revenues(supplies, Model::whole);
  for (const Count m : supplies) {
    const Rational share = competitive_ratio(at(exact, m - 1), opt(book, m));
    if (share < worst.ratio) worst = {share, m};
    RC_ASSERT(std::abs(at(plotted, m - 1) - at(exact, m - 1).to_double()) <=
              1e-12 * opt(book, m).to_double());
  }
  RC_ASSERT(policy->worst_up_to(forever, Model::whole) == worst);
  RC_ASSERT(worst.ratio >= ratio(2, 3));
}

TEST(TwoThirds, TakesTheLargestBooks) {
  const BidProfile book = bids("3e14,1x999999999999999");
  const auto policy = two_thirds_policy(book);
  const auto [share, supply] = policy->worst_up_to(forever, Model::whole);
  const auto share_at = [&](Count m) {
    return policy->expected_revenues({m}, Model::whole)[0] / opt(book, m);
  };
  EXPECT_GT(share, ratio(2, 3));
  EXPECT_LT(share, share_at(supply - 1));
  EXPECT_LE(share, share_at(supply + 1));
  for (Count m = max_units / 50; m < 3 * max_units; m += max_units / 50) EXPECT_LE(share, share_at(m));
  SeededChance chance(1);
  EXPECT_EQ(policy->follow(policy->draw(chance))->next_copy(), Decision::allocate);
}

TEST(TwoThirds, FollowsOnlyWaitsThatItCanDraw) {
  const BidProfile book = bids("12,5,3x2,2x3");
  const auto policy = two_thirds_policy(book);
  const auto drawn = distribution_of([&](Chance& every) { return policy->draw(every); });
  for (Count first = 0; first < 40; ++first) {
    for (Count second = first; second < 40; ++second) {
      const bool followed = complaint([&] { return policy->follow({first, second}); }) == "(no complaint)";
      EXPECT_EQ(followed, drawn.contains({first, second})) << first << ' ' << second;
    }
  }
  EXPECT_THAT(complaint([&] { return policy->worst_up_to(forever, Model::fractional); }),
              HasSubstr("whole copies"));
}

TEST(Comparison, LeavesOutOurPoliciesOnALargeBook) {
  const PolicyMaker namesake = policy_with({"paper", Polygon({{0, 1}})});  // It never waits.
  EXPECT_EQ(compare_policies(analyze(bids("10,1x40"), {}, Model::whole, namesake)).paper.worst->ratio,
            q("6/11"));
  const Comparison few = compare_policies(analyze(bids("10,1x40")));
  EXPECT_GT(few.two_thirds.worst.value().ratio, few.paper.worst.value().ratio);
  const Comparison many = compare_policies(analyze(bids_with_valleys(50, std::vector<Valley>(400, {2, 3}))));
  EXPECT_TRUE(many.paper.worst);
  EXPECT_FALSE(many.two_thirds.worst);
}

}  // namespace
}  // namespace peakwait
