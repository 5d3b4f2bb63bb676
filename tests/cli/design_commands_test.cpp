// The questions of spec/designs.md, through the commands.
#include "peakwait/bidfile/text.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

Ran with_server(const std::string& line) { return run(words(line + " --", {PEAKWAIT_PROGRAM, "serve"})); }

Rational amount(const Json& value) { return q(value.get<std::string>()); }

TEST(Regret, OfPayingOnesBidIsTheMarginOverTheLosingBid) {
  // The reserve is 1000. A can lower both bids to C's 1300, and B her one; C wins only at a loss.
  const Ran ran = audit_of(
      "as-bid-above-1000",
      "--regret --json --reports 20000 --seconds 900 --supply 3 --bidders A=2000,1800;B=1600;C=1300");
  const Json regret = ran.json()["regret"];
  ASSERT_EQ(regret.size(), 3U);
  for (const auto& [row, best] : {std::pair(regret[0], 1200), std::pair(regret[1], 300)}) {
    EXPECT_LE(amount(row["gain"]), best + ratio(1, 1'000'000));
    EXPECT_GE(amount(row["gain"]), best * ratio(999, 1000));
  }
  EXPECT_EQ(regret[2]["gain"], "0");
  EXPECT_EQ(regret[2]["report"], Json());
}

TEST(Regret, OnAverageIsExactAndCalledALowerBound) {
  const Ran ran =
      run(words("audit --mechanism one-price --bidders A=2,1;B=1 --supply 1 --regret --notion "
                "expectation --reports 3000 --seconds 900"));
  EXPECT_THAT(ran.out, HasSubstr("on average. Its gain is a lower bound on her regret"));
  EXPECT_THAT(ran.out, testing::ContainsRegex("A +\\(2,1\\) +0.25 "));
  EXPECT_THAT(ran.out, testing::ContainsRegex("B +\\(1\\) +0 +\\(no lie"));
  expect_refused(words("audit --regret"), "on bids of your own");
}

TEST(Regret, OfALargeBidderUnderVcgIsNothing) {
  const Ran ran =
      run(words("audit --mechanism vcg --bidders A=9x30,4x30;B=5x50 --supply 70 --regret --json "
                "--reports 20000 --seconds 900"));
  EXPECT_EQ(ran.status, 0);
  for (const int bidder : {0, 1}) EXPECT_EQ(ran.json()["regret"][bidder]["gain"], "0");
}

TEST(Domain, KeepsAWitnessWithinItsShape) {
  const Scratch scratch;
  const auto witness = [&](const std::string& flags, const std::string& name) {
    const Ran ran = audit_of(name, "--json --reports 3000 --seconds 900 --domain linear " + flags);
    EXPECT_EQ(ran.json()["verdict"], "manipulable");
    const Ran again = audit_of(name, "--json --replay " + scratch.write("lie.json", ran.out));
    EXPECT_EQ(again.json()["witness"]["gain"], ran.json()["witness"]["gain"]);
    const Json found = ran.json()["witness"];
    EXPECT_EQ(found["report"].size(), 1U);
    for (const Json& bidder : found["request"]["bidders"]) EXPECT_EQ(bidder["bids"].size(), 1U);
    return ran.json()["witness"];
  };
  EXPECT_EQ(witness("--supply 9", "generalised-second-price")["request"]["supply"], 9);
  EXPECT_GT(amount(witness("--divisible --offline", "proportional-at-half-the-bid")["gain"]), 0);
  expect_refused(words("audit --supply 1001"), "at most 1000");
}

// This one is of version 3, and must open in every later release.
TEST(Domain, OfAStoredWitnessGivesItsBidsTheirMeaning) {
  const std::string start =
      R"(--replay {"version":3,"property":"truthful","request":{"op":"auction",)"
      R"("bidders":[{"id":"D","bids":["3"]},{"id":"G","bids":["4"]}],"supply":9,"seed":1},)"
      R"("bidder":"G","report":["3"],"domain":)";
  const std::string replay = start + R"("linear"})";
  // The truth wins 5 clicks at 3, and the lie 3 for nothing.
  EXPECT_THAT(audit_of("generalised-second-price", replay).out, HasSubstr("the lie gains 7."));
  EXPECT_EQ(audit_of("position-vcg", replay).status, 0);
  expect_refused(words("audit " + replay + " --domain multi"), "is for --domain linear");
  expect_refused(words("audit " + start + R"("convex"})"), "version");
}

TEST(Domain, OfOneBidOrOneValueClearsVcg) {
  for (const std::string shape : {"unit", "linear"}) {
    const Ran ran = run(words("audit --mechanism vcg --json --reports 3000 --seconds 900 --domain " + shape));
    EXPECT_EQ(ran.json()["verdict"], "no-gain-found");
  }
}

TEST(WorstBids, OfThePapersPolicyComeNearOneHalf) {
  const Json lowest = run(words("search --policy paper --small 3 --restarts 2 --json")).json()["lowest"];
  EXPECT_GE(amount(lowest["ratio"]), ratio(1, 2));
  EXPECT_LT(amount(lowest["ratio"]), ratio(51, 100));
}

TEST(WorstBids, OfHalvedWaitsBreakOneHalfAsAnalyzeConfirms) {
  const std::string search = "search --wait-law 0:0,0.5:1 --small 3 --restarts 2";
  const Json lowest = run(words(search + " --json")).json()["lowest"];
  EXPECT_LT(amount(lowest["ratio"]), ratio(1, 2));
  const Ran analysis = run(words("analyze --json --wait-law 0:0,0.5:1 --bids", {lowest["bids"]}));
  EXPECT_EQ(analysis.json()["worst"]["ratio"], lowest["ratio"]);
  EXPECT_THAT(run(words(search)).out, HasSubstr("exactly, on --bids " + lowest["bids"].get<std::string>()));
  expect_refused(words(search + " -- true"), "not both");
}

TEST(WorstBids, OfAProgramHaveAnIntervalAroundTheExactRatio) {
  const Json lowest =
      with_server("search --json --small 2 --restarts 1 --steps 2 --units 6").json()["lowest"];
  const Ran analysis =
      run(words("analyze --json --supply " + lowest["supply"].dump() + " --bids", {lowest["bids"]}));
  const Rational exact = amount(analysis.json()["at_supply"]["ratio"]);
  EXPECT_LT(exact, ratio(2, 3));
  EXPECT_LT(amount(lowest["ratio_low"]), exact);
  EXPECT_GT(amount(lowest["ratio_high"]), exact);
}

TEST(AnalyzeAProgram, FindsItsWorstSupplyAndBracketsItsRevenue) {
  const Scratch scratch;
  const Json found =
      with_server("analyze --bids 12,5,5 --samples 2000 --json --curve " + scratch.path("curve.csv")).json();
  EXPECT_EQ(found["worst"]["supply"], 3);
  EXPECT_LT(amount(found["estimate"]["low"]), 11);
  EXPECT_GT(amount(found["estimate"]["high"]), 11);
  EXPECT_EQ(found["curve"]["exact"], false);
  EXPECT_THAT(read_file(scratch.path("curve.csv")), HasSubstr("\n5,15,15,1\n"));
  EXPECT_THAT(with_server("analyze --bids 12,5,5 --samples 50").out, HasSubstr("from fresh seeds"));
}

TEST(AnalyzeAProgram, BlamesItForAReplyThatIsNoRun) {
  const auto replying = [](const std::string& reply) {
    return run_replying("analyze --bids 12,5,5 --supply 3 --samples 2", reply);
  };
  EXPECT_THAT(replying(R"("decisions":"AD")").err, HasSubstr("an A or a D for each copy"));
  EXPECT_THAT(replying(R"("unsupported":true)").err, HasSubstr("did not answer a seeded allocate"));
  expect_refused(words("analyze --bids 1 --policy long-tail -- true"), "goes with no --policy");
  expect_refused(words("analyze --bids 1x200001 --supply 1 -- cat"), "at most 200,000 bids");
}

TEST(AnalyzeAProgram, FindsOutOneThatLooksAtTheSupply) {
  // It sells every copy if their number is odd, and otherwise none.
  const std::string peeks =
      "import json, sys\nfor r in map(json.loads, sys.stdin):\n"
      "  print(json.dumps({'id': r['id'], 'decisions': 'DA'[r['supply'] % 2] * r['supply']}), flush=True)";
  for (const std::string command :
       {"analyze --bids 12,5,5 --samples 20", "search --small 1 --restarts 0 --units 3"}) {
    const Ran ran = run(words(command + " -- python3 -c", {peeks}));
    EXPECT_EQ(ran.status, 1);
    EXPECT_THAT(ran.out, HasSubstr("either looks at the supply or mixes it into its coins"));
  }
  const Ran anyway = run(words("analyze --bids 12,5,5 --samples 20 --offline --json -- python3 -c", {peeks}));
  EXPECT_EQ(anyway.status, 0);
  EXPECT_EQ(anyway.json()["online"], false);
  EXPECT_EQ(anyway.json()["worst"], Json({{"ratio", "0"}, {"supply", 2}}));
  EXPECT_EQ(with_server("analyze --bids 12,5,5 --samples 20 --json").json()["online"], true);
}

TEST(AnalyzeAProgram, GivesNoRatioToOneThatCannotBeShownToBeOnline) {
  const std::string reads =
      "import json, sys\nfor r in map(json.loads, sys.stdin):\n  print(json.dumps({'id': r['id'], ";
  for (const std::string reply : {"'decisions': 'DA'[r['id'] % 2] * r['supply']",
                                  "'decisions': 'AAA', 'unsupported': r['supply'] != 3"}) {
    const std::string program = reads + reply + "}), flush=True)";
    const std::string analyze = "analyze --bids 12,5,5 --supply 3 --samples 20 --json";
    const Ran ran = run(words(analyze + " -- python3 -c", {program}));
    EXPECT_EQ(ran.status, 1);
    EXPECT_EQ(ran.json()["online"], Json());
    EXPECT_EQ(ran.json()["ratio"], Json());
    EXPECT_EQ(run(words(analyze + " --offline -- python3 -c", {program})).status, 0);
  }
}

TEST(ConformReplay, OfAReportWithNoFailureIsNoPass) {
  const Scratch scratch;
  const Ran ran = with_server("conform --replay " +
                              scratch.write("report", R"({"verdict":"nothing-tested","request":null})"));
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, HasSubstr("no failure to replay"));
}

TEST(Curve, HasEverySupplyOrSaysThatItIsASample) {
  const Scratch scratch;
  const std::string path = scratch.path("curve.csv");
  EXPECT_THAT(run(words("analyze --bids 12,5,5 --curve", {path})).out, HasSubstr("at every supply up to 6"));
  EXPECT_EQ(read_file(path),
            "supply,opt,expected_revenue,ratio\n1,12,12,1\n2,12,12,1\n3,15,11,11/15\n4,15,12.5,5/6\n"
            "5,15,15,1\n6,15,15,1\n");
  const Json large =
      run(words("analyze --json --policy long-tail --bids 1000000,1x4000000 --curve", {path})).json();
  EXPECT_EQ(large["curve"]["sampled"], true);
  EXPECT_THAT(read_file(path), HasSubstr('\n' + large["worst"]["supply"].dump() + ','));
}

TEST(AuctionTable, HasForEachDiscountWhatOneAuctionGives) {
  const std::string auction = "auction --bids 9x20,5x30,2x50 --supply 60 --samples 20 --seed 1 --gamma ";
  const Json rows = run(words(auction + "0,1/16 --json")).json()["auctions"];
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_EQ(rows[0]["estimate"], run(words(auction + "0 --json")).json()["estimate"]);
  EXPECT_EQ(rows[1]["estimate"], run(words(auction + "1/16 --json")).json()["estimate"]);
  EXPECT_THAT(run(words(auction + "0,1/16")).out,
              testing::AllOf(HasSubstr("mean of 20 runs, on the same coins"), HasSubstr("holds in none")));
}

TEST(AuctionTable, HasARowForEachAuctionOfAFile) {
  const Scratch scratch;
  const std::string file = scratch.write("bids.csv", "lot,price,supply\na,9,3\na,5,3\na,5,3\na,2,3\nb,4,1\n");
  const std::string each = "--exact --each lot --supply-column supply";
  const Json alone = run(words("auction --bids 9,5,5,2 --supply 3 --exact --json")).json();
  const std::string csv = run(words("auction --csv " + each, {file})).out;
  EXPECT_THAT(csv, HasSubstr("\n\"a\",3,1/16," + alone["expected_revenue"].get<std::string>() + ','));
  EXPECT_THAT(csv, HasSubstr("\n\"b\",1,1/16,0,"));
  expect_refused(words("auction --bids 1"), "--supply is required");
  // Under VCG each of three winners in a pays 2, and the one in b nothing.
  const Json both = run(words("auction --json --mechanism paper,vcg " + each, {file})).json();
  EXPECT_EQ(both["auctions"][1]["welfare"], "19");
  EXPECT_EQ(both["means"][1],
            Json::parse(R"({"mechanism":"vcg","gamma":null,"revenue":"3","welfare":"23/2","ratio":"1/5"})"));
  EXPECT_THAT(run(words("auction --mechanism paper,vcg " + each, {file})).out,
              testing::ContainsRegex("\\(mean\\) +vcg +3 +11.5 +0.2"));
}

TEST(AuctionTable, RunsAProgramBesideTheBuiltInMechanisms) {
  const std::string auction = "auction --json --bidders A=9,4;B=5x3@8;C=3,2 --supply 4 --seed 5";
  const Json rows = with_server(auction + " --mechanism paper").json()["auctions"];
  for (const char* field : {"copies", "payments", "revenue", "welfare"})
    EXPECT_EQ(rows[0][field], rows[1][field]) << field;
  const Json rebates =
      run_replying(auction + " --samples 9", R"("copies":{"A":2},"payments":{"B":-3})").json();
  EXPECT_EQ(rebates["welfare"], "13");
  EXPECT_EQ(rebates["estimate"]["mean"], "-3");
  EXPECT_EQ(run_replying(auction, R"("unsupported":true)").status, 3);
  expect_refused(words(auction + " --exact -- cat"), "--samples N gives an estimate");
}

TEST(Analysis, ShowsWhatNeverWaitingEarns) {
  const Json baseline =
      run(words("analyze --json --bids 10,1x40 --supply 11")).json()["policies"]["never-wait"];
  EXPECT_EQ(baseline, Json::parse(R"({"worst":{"ratio":"1/5","supply":2},"expected_revenue":"11"})"));
}

}  // namespace
}  // namespace peakwait
