#include "peakwait/audit/built_in.hpp"
#include "peakwait/fast/replay.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

TEST(AuctionCommand, ReplaysASplit) {
  const Json result = run(words("auction --bidders A=3,1;B=2;C=4 --supply 3 --side-s A,B --json")).json();
  EXPECT_EQ(result["copies"], Json::parse(R"({"A":1,"B":0,"C":1})"));
  EXPECT_EQ(result["payments"], Json::parse(R"({"A":"2","B":"0","C":"0"})"));
  EXPECT_EQ(result["revenue"], "2");
  EXPECT_EQ(result["opt"], "6");
  EXPECT_EQ(result["eta"], "2/3");
  EXPECT_EQ(result["revenue_theorem"]["hypothesis_holds"], false);
}

TEST(AuctionCommand, PrintsTheSeedThatItChose) {
  const std::string command = "auction --bids 9,5x3,1x40 --supply 30 ";
  const std::string seed = run(words(command + "--json")).json()["seed"].dump();
  const Ran ran = run(words(command + "--seed " + seed));
  EXPECT_EQ(ran.out, run(words(command + "--seed " + seed)).out);
  EXPECT_THAT(ran.out, HasSubstr("who won nothing"));
  EXPECT_THAT(ran.out, HasSubstr("hypothesis does not hold"));
}

TEST(AuctionCommand, GivesTheExactMeanOrALabelledEstimate) {
  EXPECT_EQ(run(words("auction --bids 1x3 --supply 2 --exact --json")).json()["expected_revenue"], "3/4");
  EXPECT_THAT(run(words("auction --bids 1x900 --supply 900 --exact")).out, HasSubstr("hypothesis holds"));
  EXPECT_THAT(run(words("auction --bidders A=2x3@3 --supply 0 --exact")).out, HasSubstr("says nothing here"));
  std::string many = "1";
  for (int price = 2; price < 40; ++price) many += ',' + std::to_string(price);
  expect_refused(words("auction --supply 9 --exact --bids " + many), "--samples N");
  EXPECT_THAT(run(words("auction --supply 9 --samples 50 --bids " + many)).out,
              HasSubstr("95% confidence interval"));
  const Json estimate = run(words("auction --supply 9 --samples 50 --json --bids " + many)).json();
  EXPECT_FALSE(estimate.contains("expected_revenue"));
  EXPECT_EQ(estimate["estimate"]["samples"], 50);
}

TEST(Replay, NamesTheBidderOrTheHalfThatIsAtFault) {
  const Auction auction{parse_bidders("A=3,1,1,1;B=1").bidders(), 3};
  EXPECT_THAT(complaint([&] { split_with({"Z"}, auction); }), HasSubstr("\"Z\", who is not a bidder"));
  EXPECT_THAT(complaint([&] { replay(auction, {{Side::s, Side::t}, {9}, {}}); }), HasSubstr("in S, "));
}

TEST(AuctionCommand, RefusesBadInput) {
  const Scratch scratch;
  expect_refused({"auction", "--supply", "1", scratch.write("bids.csv", "price,budget,bidder\n1,x,A\n")},
                 "line 2: the budget");
  expect_refused(words("auction --bids 1 --supply 1 --gamma 1/6"), "below 1/6");
  expect_refused(words("auction --bids 1 --supply 1 --delta 0"), "--delta");
  expect_refused(words("auction --bids 1 --supply 1 --side-s Z"), "not a bidder");
  expect_refused(words("auction --bidders A=5,1x4 --supply 1 --side-s A"),
                 "run on S: these bids have 2 peak(s)");
  expect_refused(words("auction --bids 1x1e9 --supply 1"), "a million");
  expect_refused(words("auction --bids 1 --supply 1e8 --samples 1e6"), "too long");
  expect_refused(words("audit --bids 1"), "--supply");
  expect_refused(words("audit --bids 1 --supply 9e7"), "--reports N");
  expect_refused(words("audit --bids 1 --supply 1 --mechanism budget"), "with budgets");
  expect_refused(words("auction --bids 1,2 --supply 1 --mechanism unit-demand --side-s 1"), "give --seed");
  expect_refused(words("auction --bids 1x11 --supply 5 --exact --policy optimal"), "at most 10 bidders");
  expect_refused(words("audit --policy optimal --bidders A=1x300 --supply 300"), "at most 200 bids");
  expect_refused(words("audit --replay {} --supply 1"), "the whole auction from the witness");
  expect_refused(words("audit --mechanism vickrey"), "one-price");
  expect_refused(words("audit --replay {}"), "--replay: \"request\" is missing");
  expect_refused(words(R"(audit --replay {"version":2,"request":{}})"), "version");
}

TEST(AuditCommand, ClearsThePapersMechanism) {
  const Ran ran = run(words("audit --reports 30000 --json --jobs 1"));
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.json()["verdict"], "no-gain-found");
  EXPECT_EQ(ran.json()["exhaustive"], false);
  EXPECT_GE(ran.json()["reports_tried"], 30000);
  EXPECT_EQ(run(words("audit --reports 30000 --json --jobs 3")).out, ran.out);
  EXPECT_THAT(run(words("audit --bids 2,1 --supply 2")).out, HasSubstr("exhaustive over the grid"));
  EXPECT_THAT(run(words("audit --bids 2x30 --supply 9 --reports 99")).out, HasSubstr("not exhaustive"));
}

TEST(AuditCommand, GivesAReplayableWitnessForEachFlaw) {
  const Scratch scratch;
  for (const NamedMechanism& named : flawed_mechanisms()) {
    const Ran ran = run(words("audit --json --reports 1e6 --jobs 1 --mechanism " + named.name));
    EXPECT_EQ(ran.status, 1);
    EXPECT_EQ(ran.json()["verdict"], "manipulable") << named.name;
    EXPECT_EQ(run(words("audit --json --reports 1e6 --jobs 3 --mechanism " + named.name)).out, ran.out);
    const std::string stored = scratch.write("witness.json", ran.out);
    EXPECT_EQ(run(words("audit --json --seconds 900 --mechanism " + named.name, {"--replay", stored}))
                  .json()["witness"],
              ran.json()["witness"]);
    EXPECT_EQ(run({"audit", "--replay", stored}).status, named.for_budgets ? 1 : 0);
  }
}

// Users keep witnesses. This one is of version 1, and must open in every later release.
TEST(AuditCommand, OpensAStoredWitness) {
  const std::string witness =
      R"({"version":1,"property":"truthful","request":{"op":"auction","bidders":[{"id":"B","bids":["1"]},)"
      R"({"id":"C","bids":["1","1"]}],"supply":1,"gamma":"0.125","seed":2},"bidder":"C","report":["1"]})";
  const Ran ran = run({"audit", "--mechanism", "one-price", "--replay", witness});
  EXPECT_THAT(ran.out, HasSubstr("Reporting (1), she wins 1 copy and pays 0: utility 1."));
  EXPECT_THAT(ran.out, HasSubstr("every split and coin the gain is 1/4"));
}

TEST(AuctionCommand, FailsAProgramWhoseOutcomeIsImpossible) {
  for (const std::string flags : {"", " --samples 3", " --csv", " --json", " --mechanism vcg"}) {
    for (const auto& [reply, property] :
         {std::pair{R"("copies":{"A":10},"payments":{"A":3})", "within-supply"},
          {R"("copies":{"B":1},"payments":{"B":2})", "no-loss"}}) {
      const std::string call = "auction --bidders A=3;B=2x1@1 --supply 1 --seed 1" + flags;
      const Ran ran = run_replying(call, reply);
      EXPECT_EQ(ran.status, 1) << call;
      EXPECT_THAT(ran.err, HasSubstr(std::string("--skip ") + property));
      EXPECT_EQ(run_replying(call + " --skip " + property, reply).status, 0) << call;
    }
  }
}

TEST(AuctionCommand, UsesEveryGammaAndDropsNoSplit) {
  const std::string call = "auction --bidders A=3,1;B=2;C=4 --supply 3 --exact --mechanism vcg,last-offers";
  const Json rows = run(words(call + " --gamma 0,1/8 --json")).json()["auctions"];
  ASSERT_EQ(rows.size(), 3U);
  EXPECT_EQ(rows[2]["gamma"], "1/8");
  expect_refused(
      words("auction --bidders A=3;B=2 --supply 3 --exact --mechanism paper,last-offers --side-s A"),
      "--exact or --side-s");
}

}  // namespace
}  // namespace peakwait
