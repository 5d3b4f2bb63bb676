#include "peakwait/claims/claim.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

TEST(AnalyzeCommand, PrintsTheDocumentedFields) {
  const Json result = run(words("analyze --bids 12,5,5,3,3 --supply 4 --json")).json();
  EXPECT_EQ(result["critical_points"], Json::parse(R"({"a":[1,3,5],"b":[1,3,5],"d":[2,2]})"));
  EXPECT_EQ(result["worst"], Json::parse(R"({"ratio":"11/15","supply":3})"));
  EXPECT_EQ(result["at_supply"]["opt"], "15");
  EXPECT_EQ(result["at_supply"]["expected_revenue"], "25/2");
  EXPECT_EQ(result["at_supply"]["ratio"], "5/6");
  EXPECT_EQ(result["at_supply"]["case"], "1c");
  EXPECT_EQ(
      run(words("analyze --bids 12,5,5 --supply 3 --model fractional --json")).json()["at_supply"]["ratio"],
      "2/3");
}

TEST(AnalyzeCommand, SaysHowItReadAFile) {
  const Ran ran = run(words("analyze - --supply 3"), "12\n5\n5\n");
  EXPECT_THAT(ran.out,
              HasSubstr("Read standard input: 3 of 3 rows; UTF-8, one column, decimal point, no header"));
  EXPECT_THAT(ran.out, HasSubstr("11/15 (0.733333)"));
}

TEST(Commands, TreatNoBidsAndNoCopiesAsNothingLost) {
  for (const std::string instance : {"--bids 0 --supply 3", "--bids 5,1x9 --supply 0"}) {
    EXPECT_EQ(run(words("analyze --json " + instance)).json()["at_supply"]["ratio"], "1");
    EXPECT_EQ(run(words("allocate --json " + instance)).json()["revenue"], "0");
    EXPECT_THAT(run(words("explain " + instance)).out, HasSubstr("nothing to lose"));
    EXPECT_EQ(run(words("verify " + instance)).status, 0);
  }
}

TEST(Commands, RefuseBadUsageWithItsCause) {
  const Scratch scratch;
  expect_refused({}, "Examples:");
  expect_refused(words("frobnicate"), "frobnicate");
  expect_refused(words("analyze"), "no bids were given");
  expect_refused(words("analyze --bids 1,two"), "--bids: \"two\" is not a number");
  expect_refused(words("analyze --bids 1,-2"), "is negative");
  expect_refused(words("analyze --bids 1 --supply 1.5"), "--supply: \"1.5\" is not a whole number");
  expect_refused(words("analyze --bids 1 --supply 99999999999999999999"), "--supply");
  expect_refused(words("analyze --bids 1 --model half"), "whole|fractional");
  expect_refused(words("analyze --bids 1 --lot 2"), "requires");
  expect_refused(words("analyze - --lot 0"), "more than 0");
  expect_refused(words("analyze - --where x"), "COLUMN=VALUE");
  expect_refused(words("analyze --bidders A=1;A=2"), "twice");
  expect_refused(words("analyze --bidders 1"), "A=3,1");
  expect_refused({"analyze", scratch.path("absent.csv")}, "absent.csv: cannot open it");
  expect_refused({"analyze", scratch.path("")}, "directory");
  expect_refused({"analyze", scratch.write("bad.csv", "1\nx\n")}, "bad.csv: line 2: the price \"x\"");
  expect_refused(words("explain --bids 1"), "--supply");
  expect_refused(words("allocate -"), "both the bids and the copies");
  expect_refused(words("allocate --bids 1 --supply 1e12"), "too large to run copy by copy");
  expect_refused(words("allocate --bids 1 --supply 1 --seed -1"), "--seed");
  expect_refused(words("allocate --bids 12,5,5 --supply 1 --waits 3"), "never draws");
  expect_refused(words("verify --claim lemma-9"), "no claim");
  expect_refused(words("verify --supply 3"), "needs bids");
}

TEST(AllocateCommand, ReplaysWaitsAndSeeds) {
  EXPECT_EQ(run(words("allocate --bids 12,5,5 --supply 4 --waits 2 --json")).json(),
            Json::parse(
                R"({"decisions":"ADDA","allocated":2,"price":"5","revenue":"10","waits":[2],"seed":null})"));
  EXPECT_EQ(run(words("allocate --bids 2,2 --supply 3 --json --waits", {""})).json()["decisions"], "AAD");
  const Ran drawn = run(words("allocate --bids 1000,1x3000 --supply 1200 --json"));
  EXPECT_EQ(
      run(words("allocate --bids 1000,1x3000 --supply 1200 --json --seed " + drawn.json()["seed"].dump()))
          .out,
      drawn.out);
}

TEST(AllocateCommand, AnswersEachLineOfAStream) {
  const Ran ran = run(words("allocate --bids 12,5,5 --waits 1"), "x\n\nlast");
  EXPECT_EQ(ran.out, "allocate\ndiscard\nallocate\n");
  EXPECT_THAT(ran.err, HasSubstr("2 of 3"));
  EXPECT_THAT(run(words("allocate --bids 1 --json"), "\n").out,
              testing::StartsWith("{\"copy\":1,\"decision\":\"A\"}\n"));
}

TEST(ExplainCommand, FillsInTheProof) {
  const Ran ran = run(words("explain --bids 12,5,5,3,3 --supply 4"));
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, HasSubstr("[case-1c]"));
  EXPECT_THAT(ran.out, HasSubstr("ALG/OPT ≥ 1/2:  5/6 (0.833333) ≥ 1/2 (0.5)"));
  EXPECT_THAT(ran.out, HasSubstr("As printed"));
  const Json overshoot = run(words("explain --bids 12,5,5 --supply 3 --json")).json();
  EXPECT_EQ(overshoot["case"], "1a");
  EXPECT_EQ(overshoot["proof"][3]["claim"], "case-2a");
}

Json row_for(const Json& report, const std::string& id) {
  return *std::ranges::find_if(report["claims"], [&](const Json& row) { return row["id"] == id; });
}

class EveryClaim : public testing::TestWithParam<std::size_t> {};

TEST_P(EveryClaim, ReachesItsDocumentedVerdict) {
  const std::string id = all_claims().at(GetParam()).id;
  const Ran ran = run(words("verify --json --jobs 1 --claim " + id));
  EXPECT_EQ(ran.status, 0) << id;
  const Json row = row_for(ran.json(), id);
  EXPECT_EQ(row["verdict"], row["documented"]) << id;
  EXPECT_GT(row["checked"], 0) << id;
  EXPECT_EQ(row["too_large"], 0) << id;
  EXPECT_EQ(row["witness"].is_null(), row["verdict"] == "holds" || row["verdict"] == "open") << id;
}

INSTANTIATE_TEST_SUITE_P(VerifyCommand, EveryClaim, testing::Range<std::size_t>(0, all_claims().size()));

TEST(VerifyCommand, GivesTheSmallestWitness) {
  const Json report = run(words("verify --json --claim critical-points")).json();
  EXPECT_EQ(row_for(report, "critical-points")["witness"]["bids"], "1");
}

TEST(VerifyCommand, DoesNotDependOnTheNumberOfThreads) {
  const Ran one = run(words("verify --bids 40,9x5,4x12,1x90 --jobs 1"));
  EXPECT_EQ(one.out, run(words("verify --bids 40,9x5,4x12,1x90 --jobs 3")).out);
  EXPECT_THAT(one.out, HasSubstr("evidence, not proof"));
}

TEST(VerifyCommand, SaysWhatDidNotApplyToTheUsersBids) {
  const Ran ran = run(words("verify --bids 1e12,1x3e12 --json"));
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(row_for(ran.json(), "thm-1.5")["verdict"], "holds");
  EXPECT_EQ(row_for(ran.json(), "case-2b")["verdict"], "not-applicable");
  EXPECT_EQ(row_for(ran.json(), "wait-uniform")["verdict"], "too-large");
  EXPECT_THAT(run(words("verify --bids 12,5,5 --supply 3 --claim opt-cases")).out,
              HasSubstr("15 = 12  fails"));
}

}  // namespace
}  // namespace peakwait
