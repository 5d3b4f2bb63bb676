#include <numeric>
#include "peakwait/engine/state_machine.hpp"
#include "peakwait/engine/walk.hpp"
#include "peakwait/fast/analysis.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/policy.hpp"
#include "peakwait/fast/revenue_curve.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

rc::Gen<Model> models() { return rc::gen::element(Model::whole, Model::fractional); }

RC_GTEST_PROP(Law, TheClosedFormEqualsTheWalk, ()) {
  const BidProfile profile = *profiles();
  const Model model = *models();
  const CriticalPoints points(profile);
  const auto traces = walk(paper_algorithm, profile, points.horizon() + 2);
  for (Count supply = 0; supply <= points.horizon() + 2; ++supply) {
    const Law walked = allocation_law(traces, supply, model);
    const Law closed = allocation_law(points, supply, model);
    RC_ASSERT(distance(walked, closed) == 0);
    RC_ASSERT(expected_revenue(profile, walked) == expected_revenue(profile, closed));
  }
  for (Count i = 0; i < points.peaks(); ++i)
    RC_ASSERT(distance(wait_law(traces, i, model), wait_law(points, i, model)) == 0);
}

// X·u_⌈X⌉ is linear in T between integers, so the midpoint rule integrates it exactly.
RC_GTEST_PROP(Law, TheFractionalRevenueIsTheIntegralOfItsDefinition, ()) {
  const BidProfile profile = *profiles();
  const CriticalPoints points(profile);
  RC_PRE(points.peaks() > 0);
  const Count supply = *between(1, points.horizon() + 1);
  Rational integral;
  for (const Trace& trace : walk(paper_algorithm, profile, points.horizon())) {
    Rational x = std::min(supply, points.b(points.peaks()));
    for (Count i = 1; i < points.peaks(); ++i) {
      x = std::min(x, std::max<Rational>(points.b(i), supply - at(trace.waits, i - 1) + ratio(1, 2)));
    }
    integral += trace.probability * x * profile.price(x.ceil().to_count());
  }
  RC_ASSERT(expected_revenue(profile, allocation_law(points, supply, Model::fractional)) == integral);
}

TEST(Law, PartsKeepTheirMass) {
  const Law whole(Model::whole, {{1, 4, 1}});
  const Law fractional(Model::fractional, {{1, 4, q("1/2")}, {2, 2, q("1/2")}});
  EXPECT_EQ(whole.below(2).mass(), q("1/4"));
  EXPECT_EQ(whole.above(2).mean(), q("7/2"));
  EXPECT_EQ(fractional.below(2).mass(), q("1/6"));
  EXPECT_EQ(fractional.mass_at(2), q("1/2"));
  EXPECT_EQ(fractional.mass_at(3), 0);
  EXPECT_EQ(distance(whole, Law(Model::whole, {{1, 2, 1}})), q("1/2"));
}

void check_worst_ratio_by_trying_every_supply(const BidProfile& profile, Model model) {
  const CriticalPoints points(profile);
  RevenueCurve curve(profile, points, model);
  WorstRatio worst;
  for (Count supply = 1; supply <= points.horizon() + 3; ++supply) {
    const Rational revenue = expected_revenue(profile, allocation_law(points, supply, model));
    const Rational share = competitive_ratio(revenue, opt(profile, supply));
    RC_ASSERT(curve(supply) == revenue);
    RC_ASSERT(share >= ratio(1, 2));
    if (share < worst.ratio) worst = {share, supply};
  }
  RC_ASSERT(worst_ratio(profile, points, model) == worst);
}

RC_GTEST_PROP(WorstRatio, IsTheMinimumOverEverySupplyAndAtLeastAHalf, ()) {
  check_worst_ratio_by_trying_every_supply(*profiles(*rc::gen::element<Count>(5, 60), 6), *models());
}

// Long levels of unrelated prices put the minimum inside a piece, and several tiers inside a valley.
RC_GTEST_PROP(WorstRatio, IsFoundInsideLongLevels, ()) {
  const auto level = rc::gen::construct<Level>(rc::gen::construct<Rational>(between(1, 40)), between(1, 60));
  check_worst_ratio_by_trying_every_supply(BidProfile(*up_to(8, level)), *models());
}

TEST(WorstRatio, TendsToAHalfAtNoCostInUnits) {
  for (const Count k : {Count{3}, Count{10}, Count{1'000'000'000'000}}) {
    const Analysis analysis = analyze(BidProfile({{k, 1}, {1, 3 * k}}), k + 1);
    EXPECT_EQ(analysis.at_supply->ratio, ratio(k + 2, 2 * k + 2));
    EXPECT_EQ(analysis.worst, (WorstRatio{ratio(k + 2, 2 * k + 2), k + 1}));
  }
}

RC_GTEST_PROP(WorstRatio, PassesOverNoSupplyThatIsWorseOnABookWithBudgets, ()) {
  std::vector<Level> levels = {{*between(20, 200), *between(1, 3)}};
  for (const Count budget : *up_to(3, between(50, 400))) {
    for (Count k = 1; k <= 150; ++k) levels.push_back({std::min(ratio(budget, k), ratio(budget, 40))});
  }
  const BidProfile book(levels);
  const auto policy = *rc::gen::element(true, false) ? paper_policy(book) : mixture_policy(book);
  const Model model = *rc::gen::element(Model::whole, Model::fractional);
  std::vector<Count> supplies(static_cast<std::size_t>(policy->points().horizon() + 1));
  std::iota(supplies.begin(), supplies.end(), 1);
  const std::vector<Rational> revenues = policy->expected_revenues(supplies, model);
  WorstRatio worst;
  for (const Count m : supplies) {
    if (at(revenues, m - 1) < worst.ratio * opt_by_cases(book, policy->points(), m))
      worst = {at(revenues, m - 1) / opt(book, m), m};
  }
  RC_ASSERT(policy->worst_up_to(forever, model) == worst);
}

// Going through these supplies a few at a time would take hours.
TEST(WorstRatio, CrossesALongClimbAfterANarrowValleyAtOnce) {
  const BidProfile book = bids("3,1x999999999999");
  EXPECT_EQ(paper_policy(book)->worst_up_to(forever, Model::whole), (WorstRatio{ratio(5, 8), 4}));
  EXPECT_EQ(mixture_policy(book)->worst_up_to(forever, Model::whole), (WorstRatio{ratio(2, 3), 4}));
}

TEST(BidProfile, MergesEqualPricesAndDropsZerosInALongList) {
  std::vector<Level> levels;
  for (Count k = 0; k < 300'000; ++k) levels.push_back({ratio(k % 3, 10), k % 2});
  EXPECT_EQ(profile_of_many(levels), BidProfile(levels));
  EXPECT_EQ(BidProfile(levels), bids("0.2x50000,0.1x50000"));
}

TEST(BidProfile, SortsALongListExactlyWhereDoublesCannot) {
  std::vector<Level> levels;
  for (Count k = 0; k < 2000; ++k) levels.push_back({1 + (k * 7 % 2000) / power(10, 30)});
  const BidProfile book = profile_of_many(levels);
  EXPECT_EQ(book.tiers().size(), 2000);
  EXPECT_TRUE(std::ranges::is_sorted(book.prices(), std::greater{}));
}

}  // namespace
}  // namespace peakwait
