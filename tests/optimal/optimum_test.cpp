#include "peakwait/optimal/optimum.hpp"

#include "optimal/backward_induction.hpp"
#include "peakwait/engine/walk.hpp"
#include "peakwait/optimal/worst_bids.hpp"

namespace peakwait {
namespace {

/// Valleys with bumps in them, where the paper's peaks and the local maxima differ.
rc::Gen<BidProfile> bumpy_profiles() {
  return rc::gen::map(up_to(4, rc::gen::pair(between(1, 5), between(60, 160))), [](const auto& summits) {
    std::vector<Level> levels = {{100, 1}};
    Count end = 1;
    for (const auto& [quantity, height] : summits)
      levels.push_back({ratio(height, end += quantity), quantity});
    return BidProfile(levels);
  });
}

/// @claim conjecture
RC_GTEST_PROP(Optimum, EqualsThePlainProgramOverAllStates, ()) {
  const BidProfile profile = *rc::gen::oneOf(bumpy_profiles(), profiles(4, 2));
  RC_PRE(profile.units() > 0);
  const Certificate certificate = best_online_ratio(profile).certificate;
  RC_ASSERT(!fault_in(certificate));
  // A policy has the ratio `lower`, and none has more than this, wherever it pauses.
  RC_ASSERT(by_backward_induction(profile, certificate.supplies) - certificate.lower <= q("1e-9"));
}

TEST(Optimum, NeedsMoreStopsThanThePapersPeaks) {
  const BidProfile profile = bids("7,2x2,1x8");
  const CriticalPoints points(profile);
  ASSERT_THAT(points.every_b(), ElementsAre(1, 11));
  ASSERT_THAT(stops_of(profile), ElementsAre(1, 3, 11));
  const Distribution<Count> supplies = {{4, ratio(1, 3)}, {5, ratio(5, 18)}, {11, ratio(7, 18)}};
  EXPECT_EQ(by_backward_induction(profile, supplies, [](Count sold) { return sold == 1 || sold == 11; }),
            ratio(9, 11));
  EXPECT_GT(best_online_ratio(profile).certificate.lower, q("0.8224"));
}

/// @claim upper-bound
TEST(Optimum, EnclosesTheKnownValues) {
  for (const auto& [profile, value] :
       {std::pair{"3,1x8", "6/7"}, {"5,1x14", "320/401"}, {"4,3,3", "1"}, {"", "1"}}) {
    const Certificate certificate = best_online_ratio(bids(profile)).certificate;
    EXPECT_EQ(certificate.lower, q(value));
    EXPECT_GE(certificate.upper, q(value));
    EXPECT_LE(certificate.upper - certificate.lower, q("1e-11"));
  }
  const Certificate several_valleys = best_online_ratio(bids("100,30x7,10x42,3x250")).certificate;
  EXPECT_LE(several_valleys.upper - several_valleys.lower, q("1e-6"));
}

TEST(Optimum, StaysRigorousOnACoarseGridOrWithoutTime) {
  const BidProfile profile = bids("100,1x299");
  const Certificate fine = best_online_ratio(profile).certificate;
  for (const Effort& effort : {Effort{.waits = 40}, Effort{.time = {}}}) {
    const Optimum rough = best_online_ratio(profile, effort);
    EXPECT_NE(rough.coarse, rough.out_of_time);
    EXPECT_FALSE(fault_in(rough.certificate));
    EXPECT_LE(rough.certificate.lower, fine.upper);
    EXPECT_GE(rough.certificate.upper, fine.lower);
  }
  const Certificate huge = best_online_ratio(bids("1e12,1x3e12"), {.waits = 400, .gap = 1e-3}).certificate;
  EXPECT_TRUE(huge.lower < q("0.7311") && q("0.7310") < huge.upper && huge.upper - huge.lower < q("0.05"));
}

/// @claim mixture
RC_GTEST_PROP(Policies, RunAsTheirLawsAndWorstRatiosSay, ()) {
  const BidProfile profile = *rc::gen::oneOf(bumpy_profiles(), profiles(5, 3));
  const PolicyMaker make =
      std::array{paper_policy, mixture_policy, optimal_policy}.at(static_cast<std::size_t>(*between(0, 2)));
  const auto policy = make(profile);
  const Count last = policy->points().horizon() + 3;
  const auto traces = walk(algorithm_of(make), profile, last);
  WorstRatio worst;
  for (Count supply = 1; supply <= last; ++supply) {
    const Law walked = allocation_law(traces, supply, Model::whole);
    RC_ASSERT(distance(walked, policy->law(supply, Model::whole)) == 0);
    RC_ASSERT(policy->expected_revenues({supply}, Model::whole).at(0) == expected_revenue(profile, walked));
    const Rational share = competitive_ratio(expected_revenue(profile, walked), opt(profile, supply));
    if (share < worst.ratio) worst = {share, supply};
  }
  RC_ASSERT(policy->worst_up_to(forever, Model::whole) == worst);
}

TEST(HardestBids, LargeBooksAreSearchedInMiniatureAndThenMagnified) {
  const HardestBids found = search_hardest_bids(
      {.small_bids = 0, .restarts = 1, .steps = 12, .units = 1000, .effort = {.gap = 1e-3}});
  EXPECT_EQ(found.local_profiles, 12);
  EXPECT_EQ(found.lowest->bids.units(), 1000);
  EXPECT_LT(found.lowest->upper, q("0.74"));
  EXPECT_FALSE(fault_in(*found.lowest));
}

TEST(HardestBids, ShardsDivideTheWorkAndAnInterruptionKeepsTheBest) {
  SearchScope scope{.small_bids = 5, .restarts = 3, .steps = 15, .units = 20};
  const HardestBids whole = search_hardest_bids(scope, {2});
  EXPECT_EQ(whole.small_profiles, Rational::choose(11, 5));
  EXPECT_EQ(whole.local_profiles, 45);
  scope.shards = 2;
  const HardestBids first = search_hardest_bids(scope);
  scope.shard = 2;
  const HardestBids second = search_hardest_bids(scope);
  EXPECT_EQ(first.small_profiles + second.small_profiles, whole.small_profiles);
  EXPECT_EQ(first.local_profiles + second.local_profiles, whole.local_profiles);
  EXPECT_EQ(std::min(first.lowest->upper, second.lowest->upper), whole.lowest->upper);

  bool stop = false;
  scope.effort.cancelled = [&] { return stop; };
  const HardestBids cut =
      search_hardest_bids(scope, {}, [&](const Certificate& record) { stop = record.upper < 1; });
  EXPECT_LT(cut.lowest->upper, 1);
  EXPECT_EQ(cut.local_profiles, 0);
}

}  // namespace
}  // namespace peakwait
