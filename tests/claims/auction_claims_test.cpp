#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/waits.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

Step first_step(const std::string& id) {
  return claims_named(id)[0].trials({})[0].check().printed.all().at(0);
}

/// @claim cor-a.3
TEST(Counterexamples, CorollaryA3FailsOverAThirdOfTheTime) {
  const Step step = first_step("cor-a.3");
  EXPECT_GT(step.left.value, q("1/3"));
  EXPECT_LT(step.right.value, q("7e-7"));
}

/// @claim thm-4.2-any-subroutine
TEST(Counterexamples, AnUnevenSplitDefeatsAHalfCompetitiveSubroutine) {
  const std::vector<Trial> trials = claims_named("thm-4.2-any-subroutine")[0].trials({});
  const Check check = std::ranges::max(trials, {}, [](const Trial& each) { return each.label.size; }).check();
  EXPECT_EQ(round_down(check.printed.all().at(0).left.value, 100), q("0.61"));
  EXPECT_TRUE(check.repaired.hold());
  const BidProfile half = bids("2x5,1x295");
  for (Count supply = 1; supply <= 310; ++supply) {
    EXPECT_GE(expected_revenue(half, claims::gambler_law(half, supply)), opt(half, supply) / 2) << supply;
  }
}

/// @claim intro-auction-limit
TEST(Counterexamples, TheRatioStaysNearElevenTwentieths) {
  const Check largest = claims_named("intro-auction-limit")[0].trials({}).back().check();
  EXPECT_LT(largest.printed.all().at(0).left.value, q("0.58"));
  EXPECT_GT(largest.repaired.all().at(0).left.value, q("0.53"));
}

/// @claim cor-1.6
TEST(Counterexamples, OneHighBidDefeatsTheBenchmarkOfCorollary16) {
  const Check check = claims_named("cor-1.6")[0].trials({}).front().check();
  EXPECT_LE(check.printed.all().at(0).left.value, 1);
  EXPECT_EQ(check.printed.all().at(0).right.value, 50);
  EXPECT_TRUE(check.repaired.all().at(0).holds());
}

/// @claim intro-factor-2
TEST(Introduction, TheFactorOfTwoIsOfTheGuarantee) {
  const Finding finding = verify(claims_named("intro-factor-2"), {}).findings.at(0);
  EXPECT_EQ(finding.verdict, Verdict::holds);
  EXPECT_GT(finding.tally.checked(), 100);
  const Algorithm idle = [](const BidProfile&, Chance&) {
    return std::make_unique<Schedule>(std::vector<Count>{}, Waits{});
  };
  EXPECT_EQ(verify(claims_named("intro-factor-2"), {.algorithm = idle}).findings.at(0).verdict,
            Verdict::refuted);
}

/// @claim eq-3, eq-4, lemma-a.2, thm-4.2-mean
TEST(Appendix, EachClaimIsCheckedWhereItsHypothesisHolds) {
  for (const char* id : {"eq-3", "eq-4", "lemma-a.2", "thm-4.2-mean"}) {
    const Claim claim = claims_named(id)[0];
    const Finding finding = verify({claim}, {}).findings.at(0);
    EXPECT_TRUE(finding.as_documented) << id;
    EXPECT_EQ(finding.tally.checked(), std::ssize(claim.trials({}))) << id;
  }
}

/// @claim half-optimum, winner-pays
TEST(Appendix, TheSketchsStepsAreCheckedOftenAndCanFail) {
  for (const char* id : {"half-optimum", "winner-pays"}) {
    const Finding finding = verify(claims_named(id), {}).findings.at(0);
    EXPECT_EQ(finding.verdict, Verdict::holds) << id;
    EXPECT_GT(finding.tally.checked(), 100) << id;
  }
  // The second run on each half claims to have stopped at its first copy, and so at too high a price.
  const Algorithm two_faced = [calls = std::make_shared<Count>()](
                                  const BidProfile& book, Chance& chance) -> std::unique_ptr<Allocator> {
    if ((*calls)++ % 4 < 2) return paper_algorithm(book, chance);
    return std::make_unique<Schedule>(std::vector<Count>{book.count_at_least(book.price(1)) + 9}, Waits{});
  };
  EXPECT_EQ(verify(claims_named("winner-pays"), {.algorithm = two_faced}).findings.at(0).verdict,
            Verdict::refuted);
}

/// @claim per-run-ratio, lemma-l
TEST(Appendix, OneRunCanBePoorButLemmaLNeedsTheWaits) {
  const Subject paper(bids("5,1x4"), paper_algorithm);
  const Step step = claims::per_run_ratio(Instance(paper, 3, Model::whole)).printed.all().at(0);
  EXPECT_EQ(step.left.value, 2);
  EXPECT_FALSE(step.holds());
  const Subject hasty(bids("5,1x4"), fixed_wait_policy(0));
  EXPECT_TRUE(claims::lemma_l(Instance(paper, 2, Model::whole)).printed.hold());
  EXPECT_FALSE(claims::lemma_l(Instance(hasty, 2, Model::whole)).printed.hold());
}

TEST(RepairedProof, FailsWithoutItsHypothesisOrWithoutLemmaL) {
  const auto failed_steps = [](const Market& market, const auto& price) {
    const Rational theta = claims::theta(market);
    const Steps steps = claims::repaired_proof(market, {paper_law, price, theta, 0, theta / 2, ratio(1, 4)});
    std::string failed;
    for (const Step& step : steps.all()) failed += step.holds() ? "" : step.name() + '\n';
    return failed;
  };
  const std::string few_bidders =
      failed_steps({Crowd({{bids("2,1"), 10}}), 10, ratio(1, 16)}, claims::lemma_l_price);
  EXPECT_THAT(few_bidders, HasSubstr("step 1: η"));
  EXPECT_THAT(few_bidders, HasSubstr("n(i,q) ≤ γs"));
  EXPECT_THAT(few_bidders, HasSubstr("≥ 1 − δ"));
  const auto too_high = [](const BidProfile& half, const CriticalPoints&, Count, Count) {
    return half.price(1);
  };
  EXPECT_THAT(failed_steps({Crowd({{bids("3,1x3"), 100}}), 300, ratio(1, 16)}, too_high),
              HasSubstr("step 4: T's payments"));
}

}  // namespace
}  // namespace peakwait
