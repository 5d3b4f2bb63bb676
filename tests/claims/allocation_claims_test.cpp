#include "peakwait/claims/checks.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/waits.hpp"
#include "support/common.hpp"
#include "support/wrong_algorithms.hpp"

namespace peakwait {
namespace {

Claim claim_in(const std::string& id, Model model) {
  const auto named = claims_named(id);
  return model == Model::whole ? named.front() : named.back();
}

Check check_on(const std::string& id, const char* profile, Count supply, Model model = Model::whole) {
  const Subject subject(bids(profile), paper_algorithm);
  return claim_in(id, model).at_supply(Instance(subject, supply, model));
}

/// Each printed step that fails, as "left relation right" in numbers.
std::vector<std::string> failures(const Check& check) {
  EXPECT_FALSE(check.repaired.empty());
  EXPECT_TRUE(check.repaired.hold());
  std::vector<std::string> failed;
  for (const Step& step : check.printed.all()) {
    if (!step.holds())
      failed.push_back(step.left.value.str() + symbol_of(step.relation) + step.right.value.str());
  }
  return failed;
}

/// @claim lemma-3.3
TEST(Errata, Lemma33IsOffByHalfACopy) {
  EXPECT_THAT(failures(check_on("lemma-3.3", "12,5,5,3,3", 4)), ElementsAre("2=5/2"));
  EXPECT_THAT(failures(check_on("lemma-3.3", "12,5,5,5", 4)), ElementsAre("5/2=3"));
}

/// @claim table-1
TEST(Errata, Table1MissesTheWaitThatEqualsTheSurplus) {
  EXPECT_THAT(failures(check_on("table-1", "12,5,5", 2)), ElementsAre("1=1/2", "0=1/2"));
  for (const auto& [row, profile, supply] : {std::tuple{"1b", "5,2,2,1,1,1", 4},
                                             {"1c", "12,5,5,3,3", 4},
                                             {"2a", "12,5,5", 3},
                                             {"2b", "12,5,3,3,2,2,2", 7}}) {
    const Check check = check_on("table-1", profile, supply);
    const std::string cell = std::string("in row ") + row + ", Pr[X>b_i]";
    EXPECT_TRUE(std::ranges::any_of(check.printed.all(), [&](const Step& step) {
      return step.left.text == cell && !step.holds();
    })) << row;
    EXPECT_TRUE(check.repaired.hold());
  }
}

/// @claim pseudocode
TEST(Errata, ThePseudocodeUsesACopyTwiceAndWaitsForEver) {
  EXPECT_THAT(failures(check_on("pseudocode", "7,3x4", 5)), ElementsAre("7=5", "7/15≥1/2"));
}

/// @claim opt-cases, eq-1
TEST(Errata, OptMayExceedThePeakAtTheRecoveryPoint) {
  EXPECT_THAT(failures(check_on("opt-cases", "12,5,5", 3)), ElementsAre("15=12"));
  EXPECT_THAT(failures(check_on("eq-1", "12,5,5", 3)), ElementsAre("11/15≥5/6"));
  EXPECT_THAT(failures(check_on("eq-1", "12,4,4", 3)), ElementsAre());
}

/// @claim intro-example
TEST(Errata, TheIntroductionsFormulaIsALowerBound) {
  const auto trials = claims_named("intro-example")[0].trials({});
  ASSERT_EQ(trials[1].label.supply, 2);
  EXPECT_THAT(failures(trials[1].check()), ElementsAre("1=5/9", "2=3"));
}

/// @claim intro-wait
TEST(Errata, AWaitFromPeakToPeakIsTooLong) {
  const auto trials = claims_named("intro-wait")[0].trials({});
  ASSERT_EQ(trials.size(), 2);
  for (const Trial& trial : trials) EXPECT_THAT(failures(trial.check()), ElementsAre("13969/100000≥1/2"));
}

/// @claim eq-2, sold-in-each-run, lemma-3.2, gap-below-peak, observations-3.1, smoothness
/// @claim case-first, case-last
/// @claim case-1a, case-1b, case-1c, case-2a, case-2b, case-2c
RC_GTEST_PROP(Claims, HoldOrAreRepairedAtEverySupplyOfRandomProfiles, ()) {
  const Subject subject(*profiles(), paper_algorithm);
  for (const Claim& claim : all_claims()) {
    const bool holds_as_printed = documented(claim).verdict == Verdict::holds;
    const auto require = [&](const Check& check) {
      RC_ASSERT(check.repaired.hold());
      RC_ASSERT(check.printed.hold() || !holds_as_printed);
    };
    if (claim.on_profile) require(claim.on_profile(subject));
    for (Count supply = 1; claim.at_supply && supply <= subject.last_supply(); ++supply)
      require(claim.at_supply(Instance(subject, supply, claim.model.value_or(Model::whole))));
  }
}

TEST(Claims, AreSelectedByTheStartOfTheirIdsAndSayWhereTheyStand) {
  const std::vector<Claim> theorem = claims_named("thm-4.2");
  ASSERT_EQ(theorem.size(), 5);
  const Documented truthful = documented(theorem[0]);
  EXPECT_EQ(truthful.place, "Theorem 4.2");
  EXPECT_EQ(truthful.files.check, "src/peakwait/claims/section4/truthfulness.cpp");
  EXPECT_EQ(truthful.files.test, "tests/paper/four_properties_test.cpp");
  EXPECT_EQ(truthful.files.proof, "proofs/Statements/Section4.v");
  EXPECT_EQ(documented(claims_named("below-e")[0]).files.proof, std::nullopt);
  EXPECT_THROW(claims_named("thm-4"), InputError);
}

RC_GTEST_PROP(Explanation, IsSoundAtEverySupplyAndEndsWithTheTheorem, ()) {
  const Subject subject(*profiles(40));
  const Instance instance(subject, *between(0, subject.last_supply()),
                          *rc::gen::element(Model::whole, Model::fractional));
  const auto proof = explain(instance);
  for (const Passage& passage : proof) RC_ASSERT(std::ranges::all_of(passage.steps, &Step::holds));
  RC_ASSERT(proof.back().claim == "thm-1.5");
}

/// Whether the claim is refuted when `algorithm` runs on a profile whose gaps grow, shrink and grow.
bool catches(const std::string& id, const Algorithm& algorithm) {
  const Claim claim = claims_named(id).front();
  const Subject subject(bids_with_valleys(1, {{4, 1}, {2, 3}, {6, 6}}), algorithm);
  Tally tally;
  const auto label = [] { return Label{}; };
  if (claim.on_profile) tally.record([&] { return claim.on_profile(subject); }, label);
  for (Count supply = 1; claim.at_supply && supply <= subject.last_supply(); ++supply) {
    tally.record([&] { return claim.at_supply(Instance(subject, supply, Model::whole)); }, label);
  }
  EXPECT_GT(tally.checked(), 0) << id;
  return tally.verdict() == Verdict::refuted;
}

TEST(WrongAlgorithms, EachMakeANamedClaimFail) {
  const Algorithm no_else =
      claims::printed_pseudocode({.else_at_line_12 = false, .at_least_at_line_15 = true});
  const Algorithm never_waits = fixed_wait_policy(0);
  const Algorithm waits_too_long = fixed_wait_policy(4);
  const std::vector<std::pair<Algorithm, std::vector<std::string>>> mistakes = {
      {no_else, {"pseudocode", "sold-in-each-run", "lemma-3.2", "table-1"}},
      {fresh_waits(), {"wait-monotone", "discards-bounded"}},
      {waits_on_the_latest_gap(), {"wait-uniform", "lemma-3.3"}},
      {never_waits, {"thm-1.5", "case-1a", "case-1b", "case-1c", "case-2a", "case-2b", "case-2c"}},
      {waits_too_long, {"smoothness", "case-last", "observations-3.1"}}};
  for (const auto& [algorithm, ids] : mistakes) {
    for (const std::string& id : ids) {
      EXPECT_TRUE(catches(id, algorithm)) << id;
      EXPECT_FALSE(catches(id, paper_algorithm)) << id;
    }
  }
}

TEST(Verify, ReportsAVerdictThatDiffersFromTheManual) {
  const Verification result = verify(claims_named("intro-sublinear"), {.algorithm = fixed_wait_policy(0)});
  EXPECT_EQ(result.findings[0].verdict, Verdict::refuted);
  EXPECT_FALSE(result.as_documented());
}

TEST(Verify, NeverSaysThatAnUncheckedClaimHolds) {
  Claim vacuous = claims_named("intro-example")[0];
  vacuous.trials = [](const Scope&) { return std::vector<Trial>{{{}, [] { return Check{}; }}}; };
  const Verification result = verify({vacuous}, {});
  EXPECT_EQ(result.findings[0].verdict, Verdict::not_applicable);
  EXPECT_FALSE(result.as_documented());
}

TEST(Steps, EachRelationCanFail) {
  const auto holds = [](Count left, Relation relation) {
    return Steps().that("x", left).link(relation, "1", 1).hold();
  };
  for (const Count x : {0, 1, 2}) {
    EXPECT_EQ(holds(x, Relation::less), x < 1);
    EXPECT_EQ(holds(x, Relation::at_most), x <= 1);
    EXPECT_EQ(holds(x, Relation::equal), x == 1);
    EXPECT_EQ(holds(x, Relation::at_least), x >= 1);
    EXPECT_EQ(holds(x, Relation::greater), x > 1);
  }
  Steps every;
  for (const Count x : {3, 0, 2}) every.that("x", x).at_least("1", 1);
  ASSERT_EQ(every.all().size(), 1);
  EXPECT_EQ(every.all()[0].left.value, 0);
}

}  // namespace
}  // namespace peakwait
