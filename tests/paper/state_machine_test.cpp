#include "peakwait/engine/state_machine.hpp"

#include "peakwait/engine/adversary.hpp"
#include "peakwait/engine/sublinear.hpp"
#include "peakwait/engine/walk.hpp"
#include "peakwait/fast/analysis.hpp"
#include "peakwait/fast/waits.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

std::string replay(const BidProfile& profile, const Waits& waits, Count supply) {
  ReplayedChance chance = chance_for(CriticalPoints(profile), waits);
  StateMachine machine(profile, chance);
  return decide(machine, supply);
}

TEST(StateMachine, WaitsAtPeaksAndStaysOnTheLast) {
  EXPECT_EQ(replay(bids("12,5,5"), {2}, 7), "ADDAADD");
  EXPECT_EQ(replay(bids("12,5,5,3,3"), {1, 1}, 7), "ADAAAAD");
  EXPECT_EQ(replay(bids("12,5,5,2x5"), {1, 4}, 9), "ADAADDDAA");
  EXPECT_EQ(replay(bids("4,2"), {}, 3), "AAD");
  EXPECT_EQ(replay(bids(""), {}, 2), "DD");
}

TEST(StateMachine, RefusesWaitsThatItCouldNotDraw) {
  const CriticalPoints points(bids("12,5,5,2x5"));
  EXPECT_THAT(complaint([&] { chance_for(points, {1}); }), HasSubstr("need 2 wait(s), not 1"));
  EXPECT_THAT(complaint([&] { chance_for(points, {0, 3}); }), HasSubstr("T_1 = 0: it is in 1…2"));
  EXPECT_THAT(complaint([&] { chance_for(points, {1, 2}); }), HasSubstr("equal to T_1 or in 3…5"));
}

RC_GTEST_PROP(StateMachine, DrawnReplayedAndScheduledRunsAgree, ()) {
  const BidProfile profile = *profiles();
  const CriticalPoints points(profile);
  SeededChance chance(*rc::gen::arbitrary<Seed>());
  SeededChance same = chance;
  StateMachine machine(profile, chance);
  const std::string decisions = decide(machine, points.horizon() + 2);
  RC_ASSERT(machine.waits() == draw_waits(points, same));
  RC_ASSERT(replay(profile, machine.waits(), points.horizon() + 2) == decisions);
  Schedule schedule(points.every_b(), machine.waits());
  RC_ASSERT(decide(schedule, points.horizon() + 2) == decisions);
}

/// @claim intro-sublinear
TEST(Sublinear, AnySuchFunctionBecomesBids) {
  const auto sawtooth = [](Count n) { return n <= 2 ? Rational(6 * n) : Rational(n); };
  const BidProfile profile = bids_for_sublinear(sawtooth, 30);
  for (Count n = 1; n <= 30; ++n) EXPECT_EQ(profile.revenue(n), sawtooth(n));
  EXPECT_GE(analyze(profile).worst.ratio, q("1/2"));
  EXPECT_THAT(complaint([] { bids_for_sublinear([](Count n) { return Rational(n * n); }, 3); }),
              HasSubstr("n = 2"));
  EXPECT_THAT(complaint([] { bids_for_sublinear([](Count n) { return Rational(2 - n); }, 3); }),
              HasSubstr("f(3)"));
}

/// @claim intro-deterministic
TEST(Adversary, BeatsTheHastyAndTheStubbornButNeedsThemDeterministic) {
  const Defeat hasty = defeat(fixed_wait_policy(0), 100);
  EXPECT_EQ(hasty.supply, 2);
  EXPECT_EQ(hasty.ratio, q("1/50"));
  const Defeat stubborn = defeat(fixed_wait_policy(1000), 100);
  EXPECT_EQ(stubborn.supply, 10'000);
  EXPECT_EQ(stubborn.ratio, q("1/100"));
  EXPECT_THROW(defeat(paper_algorithm, 100), PreconditionError);
}

}  // namespace
}  // namespace peakwait
