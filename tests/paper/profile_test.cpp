#include "peakwait/fast/analysis.hpp"
#include "peakwait/fast/revenue_curve.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

TEST(BidProfile, SortsMergesAndDropsZeros) {
  const BidProfile profile = bids("1x2,0,5,1,3x0");
  EXPECT_EQ(profile.str(), "5,1x3");
  EXPECT_EQ(profile.revenue(4), 4);
  EXPECT_EQ(profile.revenue(5), 0);
  EXPECT_EQ(profile.value(3), 7);
  EXPECT_EQ(profile.count_at_least(1), 4);
  EXPECT_EQ(profile.count_at_least(5), 1);
  EXPECT_EQ(profile.count_at_least(6), 0);
  EXPECT_THROW(bids("2x1e15,1"), TooLarge);
  EXPECT_THROW(BidProfile::of({-1}), PreconditionError);
}

/// @claim critical-points
RC_GTEST_PROP(CriticalPoints, MatchAScanOfEveryUnit, ()) {
  const BidProfile profile = *profiles();
  RC_ASSERT(CriticalPoints(profile) == CriticalPoints::by_scan(profile));
}

/// @claim opt-cases
RC_GTEST_PROP(Opt, IsTheBestOfEverySale, ()) {
  const BidProfile profile = *profiles();
  const CriticalPoints points(profile);
  Rational best;
  for (Count supply = 0; supply <= profile.units() + 2; ++supply) {
    best = std::max(best, profile.revenue(supply));
    RC_ASSERT(opt(profile, supply) == best);
    RC_ASSERT(opt_by_cases(profile, points, supply) == best);
  }
}

RC_GTEST_PROP(Analysis, IgnoresOrderAndScale, ()) {
  const BidProfile profile = *profiles();
  const Rational scale = ratio(*between(1, 50), *between(1, 50));
  std::vector<Rational> prices;
  for (const Rational& price : profile.prices()) {
    prices.insert(prices.begin() + *between(0, std::ssize(prices)), price * scale);
  }
  const Count supply = *between(0, profile.units() + 5);
  const Analysis plain = analyze(profile, supply);
  const Analysis changed = analyze(BidProfile::of(prices), supply);
  RC_ASSERT(changed.worst == plain.worst);
  RC_ASSERT(distance(changed.at_supply->allocated, plain.at_supply->allocated) == 0);
  RC_ASSERT(changed.at_supply->expected_revenue == plain.at_supply->expected_revenue * scale);
}

TEST(Generators, ReachEveryCaseOften) {
  std::map<Case, Count> reached;
  ASSERT_TRUE(rc::check([&] {
    const CriticalPoints points(*profiles());
    for (Count supply = 1; supply <= points.horizon() + 1; ++supply) ++reached[case_of(points, supply)];
  }));
  for (const Case which :
       {Case::first, Case::c1a, Case::c1b, Case::c1c, Case::c2a, Case::c2b, Case::c2c, Case::last}) {
    EXPECT_GE(reached[which], 10) << name_of(which);
  }
}

TEST(Generators, ListEveryProfileOnce) {
  std::set<std::string> distinct;
  for (const BidProfile& profile : every_profile({1, 2, 3}, 4))
    EXPECT_TRUE(distinct.insert(profile.str()).second);
  EXPECT_EQ(std::ssize(distinct), Rational::choose(7, 3));
}

}  // namespace
}  // namespace peakwait
