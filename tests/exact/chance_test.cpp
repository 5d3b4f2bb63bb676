#include "peakwait/support/workers.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

Count coin_then_die(Chance& chance) {
  return chance.with_probability(ratio(1, 3)) ? chance.uniform(1, 4) : 1;
}

TEST(Chance, AWalkGivesTheExactDistribution) {
  const Distribution<Count> expected = {{1, q("3/4")}, {2, q("1/12")}, {3, q("1/12")}, {4, q("1/12")}};
  EXPECT_EQ(distribution_of(coin_then_die), expected);
  EXPECT_EQ(expectation_of(coin_then_die), q("3/2"));
}

TEST(Chance, SeededDrawsFollowThatDistribution) {
  std::map<Count, Count> seen;
  for (Seed seed = 0; seed < 12'000; ++seed) {
    SeededChance chance(seed);
    ++seen[coin_then_die(chance)];
  }
  for (const auto& [value, probability] : distribution_of(coin_then_die)) {
    EXPECT_LT(abs(seen[value] - 12'000 * probability), 200) << value;  // Over four standard deviations.
  }
}

TEST(Chance, SeedsKeepTheirMeaningAndStreamsDiffer) {
  SeededChance first(7, 0);
  SeededChance second(7, 1);
  EXPECT_EQ(first.uniform(1, 1'000'000), 950162);  // Stored witnesses replay by seed.
  EXPECT_EQ(second.uniform(1, 1'000'000), 524525);
}

TEST(Chance, AReplayGivesItsAnswersAndNoMore) {
  ReplayedChance chance({1, 3, 9});
  EXPECT_TRUE(chance.with_probability(1));
  EXPECT_EQ(chance.uniform(5, 5), 5);
  EXPECT_EQ(coin_then_die(chance), 3);
  EXPECT_THROW(chance.uniform(1, 2), PreconditionError);
  EXPECT_THROW(chance.uniform(1, 2), PreconditionError);
  EXPECT_THROW(chance.with_probability(2), PreconditionError);
}

TEST(Workers, RunEachTaskOnceAndReportTheFirstFailure) {
  std::vector<int> runs(100);
  Count reported = 0;
  const Workers workers{3, [&](Count done, Count /*total*/) { reported = done; }};
  workers.run(100, [&](Count task) { ++at(runs, task); });
  EXPECT_THAT(runs, testing::Each(1));
  EXPECT_EQ(reported, 100);
  const auto fail_from_40 = [](Count task) {
    if (task >= 40) throw InputError(std::to_string(task));
  };
  EXPECT_EQ(complaint([&] { workers.run(100, fail_from_40); }), "40");
}

}  // namespace
}  // namespace peakwait
