#include "support/command.hpp"

namespace peakwait {
namespace {

Ran audit_replying(const std::string& reply, const std::string& flags, const std::string& before = ":") {
  return run_replying("audit " + flags, reply, before);
}

constexpr const char* no_sale = R"("copies":{},"payments":{})";
constexpr const char* gift = R"("copies":{"A":1},"payments":{})";

TEST(AuditCommand, ShowsWhatThePapersAuctionIsOpenTo) {
  const Scratch scratch;
  const auto witness = [&](const std::string& flags) {
    const Ran ran = run(words("audit --json --seconds 900 --deviation " + flags));
    EXPECT_EQ(ran.json()["verdict"], "manipulable");
    const Ran again = run({"audit", "--json", "--replay", scratch.write("witness.json", ran.out)});
    EXPECT_EQ(again.json()["witness"], ran.json()["witness"]);
    return ran.json()["witness"];
  };
  EXPECT_EQ(witness("false-name --bidders A=1 --supply 1")["expected_gain"], "1/2");
  EXPECT_EQ(witness("shill --bidders A=1;B=1 --supply 1")["expected_gain"], "3/8");
  const Json bribed = witness("coalition --bidders A=1;B=1;C=1 --supply 1");
  EXPECT_EQ(bribed["expected_gain"], "1/16");
  EXPECT_EQ(bribed["needs_side_payments"], true);
  const Json both = witness("coalition --bidders A=3,1;B=3,1 --supply 3");
  EXPECT_EQ(both["member_gains"], Json({"1/4", "1/4"}));
  EXPECT_EQ(both["needs_side_payments"], false);
}

// This one is of version 2, and must open in every later release.
TEST(AuditCommand, OpensAStoredFalseName) {
  const std::string start = R"({"version":2,"property":"truthful","request":{"op":"auction","bidders":)"
                            R"([{"id":"A","bids":["1"]}],"supply":1,"gamma":"0.0625","seed":2},"deviation":)";
  const std::string reports = R"(,"reports":[{"id":"A","bids":["1"]},{"id":"A.2","bids":["1"]}]})";
  EXPECT_THAT(run({"audit", "--replay", start + R"("false-name")" + reports}).out,
              HasSubstr("Reporting (1) as A and (1) as A.2, she wins 1 copy and pays 0"));
  expect_refused({"audit", "--replay", start + R"("shill")" + reports}, "not a shill");
  expect_refused({"audit", "--replay", start + R"("coalition")" + reports}, "not from one of the bidders");
  expect_refused({"audit", "--replay", start + R"("bribe")" + reports}, "no deviation");
}

TEST(AuditCommand, TellsOfAnOversaleAndAbridgesALargeWitness) {
  std::string bidders = "A=";
  for (int price = 90; price > 1; --price) bidders += std::to_string(price) + ',';
  bidders += '1';
  for (int k = 0; k < 40; ++k) bidders += ";B" + std::to_string(k) + "=1";
  const Ran ran = audit_replying(R"("copies":{"A":3},"payments":{"A":0})",
                                 "--reports 50 --no-shrink --offline --supply 2 --bidders " + bidders);
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, HasSubstr("It sells 3 copies, which is more than the supply."));
  EXPECT_THAT(ran.out, HasSubstr("… 90 bids in all"));
}

TEST(AuditCommand, SaysWhetherALiePaysOnAverage) {
  EXPECT_THAT(run(words("audit --mechanism one-price --reports 1e6")).out,
              HasSubstr("manipulable, on average\n"));
  const std::string one_stream = "audit --mechanism one-stream --bidders A=1,1,1;B=3,1,1 --supply 5";
  EXPECT_THAT(run(words(one_stream)).out, HasSubstr("pays only for fixed coins"));
  const Ran averaged = run(words(one_stream + " --notion expectation --reports 100000"));
  EXPECT_EQ(averaged.status, 0);
  EXPECT_THAT(averaged.out, HasSubstr("none was shown to pay on average"));
  const std::string sampled =
      "audit --mechanism one-price --bidders A=2,1;B=1 --supply 1 --notion expectation --sample-coins "
      "--reports 1e6";
  EXPECT_THAT(run(words(sampled)).out, HasSubstr("error probability of at most 1e-09"));
  const Json witness = run(words(sampled + " --json")).json()["witness"];
  EXPECT_EQ(witness["error_probability"], "1/1000000000");
  EXPECT_EQ(witness["assumed_worst_loss"], "2");  // Her value for the one copy, and her bid for it.
}

TEST(AuditCommand, TellsWhatACoalitionOrAShillGains) {
  const auto told = [](const std::string& flags) {
    return run(words("audit --seconds 900 --deviation " + flags)).out;
  };
  EXPECT_THAT(told("coalition --bidders A=3,1;B=3,1 --supply 3"),
              testing::AllOf(HasSubstr("In the coalition she reports"), HasSubstr("A gains 1/4"),
                             HasSubstr("it needs no side payments")));
  EXPECT_THAT(told("coalition --bidders A=1;B=1;C=1 --supply 1"),
              HasSubstr("this coalition needs side payments"));
  EXPECT_THAT(told("shill --bidders A=1;B=1 --supply 1"), HasSubstr("The bidders pay 0 in all."));
}

TEST(AuditCommand, TakesTheToleranceFromHowAmountsAreWritten) {
  const std::string flags = "--bidders A=5 --supply 1 --reports 50 --json";
  const Json numbers = audit_replying(R"("copies":{},"payments":{"A":1e-9})", flags).json();
  EXPECT_EQ(numbers["tolerance"], "1/1000000");
  EXPECT_EQ(numbers["verdict"], "no-gain-found");
  const std::string strings = R"("copies":{},"payments":{"A":"1e-9"})";
  EXPECT_THAT(audit_replying(strings, "--bidders A=5 --supply 1 --reports 50").out,
              HasSubstr("give --tolerance"));
  EXPECT_EQ(audit_replying(strings, flags + " --tolerance 1e-6").status, 0);
  EXPECT_EQ(audit_replying(R"("copies":{},"payments":{"A":1e-9})", flags + " --tolerance 0").status, 1);
}

TEST(AuditCommand, DoesNotAccuseVcgInDoubles) {
  const Ran ran =
      audit_of("vcg-by-subtraction", "--bidders A=19.99,12.5;B=14.95;C=9.99 --supply 2 --reports 2000");
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, HasSubstr("Set aside as rounding"));
}

TEST(AuditCommand, LetsAProgramRoundItsPayments) {
  EXPECT_THAT(
      audit_of("vcg-to-six-decimals", "--bidders A=0.0333338;B=0.0333337 --supply 1 --reports 2000").out,
      HasSubstr("the payments are multiples of 0.000001"));
  // The tolerance that is the default must not be stricter for being given.
  EXPECT_EQ(audit_of("vcg-to-six-decimals", "--tolerance 1e-6 --reports 5000").status, 0);
  EXPECT_THAT(audit_of("as-bid-above-1000", "--bidders A=1500 --supply 1").out,
              testing::Not(HasSubstr("Rounding")));
}

TEST(AuditCommand, TellsOfAGainThatItHadNoTimeToSettle) {
  const std::string free_unless_true = R"(sleep 0.01; case $line in *'["5"]'*) p=5;; *) p=0;; esac)";
  const Ran ran =
      audit_replying(R"("copies":{"A":1},"payments":{"A":"'$p'"})",
                     "--bidders A=5 --supply 1 --notion expectation --seconds 5", free_unless_true);
  EXPECT_THAT(ran.out, testing::AllOf(HasSubstr("no time to settle"), HasSubstr("audit --replay")));
}

TEST(AuditCommand, NamesOfflineWhenACopyIsTakenBack) {
  const std::string only_one_copy = R"(case $line in *'"supply":1,'*) k=1;; *) k=0;; esac)";
  const std::string reply = R"("copies":{"A":'$k'},"payments":{})";
  const Ran online = audit_replying(reply, "--bidders A=5 --supply 1 --reports 20", only_one_copy);
  EXPECT_THAT(online.out, testing::AllOf(HasSubstr(": no lie was found, but it is not online"),
                                         HasSubstr("Truthfulness: no move"), HasSubstr("--offline")));
  const Json offline =
      audit_replying(reply, "--bidders A=5 --supply 1 --reports 20 --offline --json", only_one_copy).json();
  EXPECT_EQ(offline["verdict"], "no-gain-found");
  EXPECT_EQ(offline["properties"]["nothing-taken-back"], "not-checked");
}

TEST(AuditCommand, WarnsOfWhatItDidNotCover) {
  EXPECT_THAT(audit_replying(no_sale, "--reports 50 --small").out, HasSubstr("Nothing was ever sold"));
  const Json timed = audit_replying(no_sale, "--seconds 3 --small --json", "sleep 0.01").json();
  EXPECT_EQ(timed["out_of_time"], true);
  const Ran stuck = audit_replying(no_sale, "--seconds 0.1 --json", "sleep 9");
  EXPECT_EQ(stuck.status, 2);
  EXPECT_EQ(stuck.json()["verdict"], "nothing-tested");
  const std::string declines =
      R"(if [ ${#line} -gt 999 ]; then echo '{"id":'$n',"unsupported":true}'; continue; fi)";
  EXPECT_THAT(audit_replying(no_sale, "--reports 300", declines).out, HasSubstr("went untested"));
  EXPECT_THAT(audit_replying(no_sale, "--reports 300", "[ ${#line} -lt 999 ] || exit 1").err,
              HasSubstr("--small"));
}

TEST(AuditCommand, FailsNoSaleOnGivenBidsIfStrict) {
  const Ran strict = audit_replying(no_sale, "--reports 50 --bidders A=1 --supply 1 --strict --json");
  EXPECT_EQ(strict.status, 1);
  EXPECT_EQ(strict.json()["verdict"], "incomplete");
  EXPECT_EQ(audit_of("vcg-exact", "--reports 50 --small --strict").status, 0);
  expect_refused(words("audit --check truthful,fair"), "is not one of efficient");
  expect_refused(words("audit --bidder-count 2 --deviation shill"), "one more bidder");
  expect_refused(words("audit --bidder-count 2 --bidders A=1 --supply 1"), "--bidder-count");
}

TEST(AuditCommand, TellsAProgramThatIsSlowAtSizeFromOneThatHangs) {
  const std::string flags = "--reports 300 --timeout 1.5 --json";
  const std::string slow_at_size = "[ ${#line} -lt 3000 ] || sleep 1";
  const Ran slow = audit_replying(gift, flags, slow_at_size);
  EXPECT_EQ(slow.status, 0);
  EXPECT_THAT(slow.json()["warnings"].dump(), HasSubstr("It got slow at"));
  EXPECT_EQ(audit_replying(no_sale, flags, "[ $n -lt 90 ] || sleep 9").status, 3);
}

TEST(AuditCommand, HoldsBiddersWithBudgetsToBeingOnline) {
  for (const std::string flags : {"", " --domain linear", " --deviation false-name", " --regret"}) {
    const Json report =
        run(words("audit --bidders A=10x1@50;B=1@100 --supply 8 --reports 600 --json" + flags)).json();
    EXPECT_EQ(report["properties"]["nothing-taken-back"], "no-failure-found") << flags;
    EXPECT_EQ(report["coverage"]["declined"], 0) << flags;
  }
  const Json regret =
      run(words("audit --bidders A=5@6;B=6@4 --supply 6 --mechanism vcg --regret --json")).json()["regret"];
  EXPECT_EQ(regret[0]["gain"], "3");
}

TEST(AuditCommand, ReportsWhatItHasOnCtrlC) {
  const Json partial = audit_replying(no_sale, "--small --json", "[ $n != 300 ] || kill -INT $PPID").json();
  EXPECT_EQ(partial["interrupted"], true);
  EXPECT_GT(partial["reports_tried"], 100);
  EXPECT_LT(partial["reports_tried"], 300);
}

TEST(AuditCommand, SendsALargeBookCompactly) {
  const std::string book = "audit --json --bidders A=5x30000;B=4x30000,2x9 --supply 40000 --reports 40 ";
  expect_refused(words(book + "-- " PEAKWAIT_PROGRAM " serve"), "--compact");
  const Json compact = run(words(book + "--compact -- " PEAKWAIT_PROGRAM " serve --mechanism vcg")).json();
  EXPECT_EQ(compact["verdict"], "no-gain-found");
  EXPECT_EQ(compact["coverage"]["bidders_tried"], 2);
}

TEST(PlainVcg, IsInEveryCommandThatRunsAnAuction) {
  const std::string bidders = " --mechanism vcg --bidders A=3,2,1;B=3.7,2,0;C=3.6,2.99,1.99 --supply 3";
  EXPECT_EQ(run(words("auction --json" + bidders)).json()["payments"],
            Json::parse(R"({"A":"299/100","B":"299/100","C":"2"})"));
  EXPECT_THAT(run(words("auction" + bidders)).out, HasSubstr("plain VCG"));
  expect_refused(words("auction --side-s A" + bidders), "no halves");
  EXPECT_EQ(run(words("audit --reports 5000" + bidders)).status, 0);
  const std::string request = R"("bidders":[{"id":"A","bids":[3]},{"id":"B","bids":[2]}],"supply":1})";
  EXPECT_EQ(run(words("serve --mechanism vcg"), R"({"op":"auction",)" + request).json()["payments"]["A"],
            "2");
  EXPECT_EQ(
      run(words("serve --mechanism vcg"), R"({"op":"auction-law",)" + request).json()["expected_revenue"],
      "2");
}

TEST(AuditCommand, SaysWhenAnswersDependOnEarlierRequests) {
  const Ran ran = audit_of("remembers-the-price", "--reports 500");
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.err, HasSubstr("depend on earlier requests"));
  // An answer that changes with the process is not a memory.
  const Ran by_process = audit_replying(R"("copies":{"A":1},"payments":{"A":"0.'$$'"})",
                                        "--bidders A=5 --supply 1 --reports 20 --offline");
  EXPECT_THAT(by_process.out, HasSubstr("changes from process to process"));
}

TEST(AuditCommand, AllowsForCentsWithoutHidingAFee) {
  EXPECT_EQ(audit_of("vcg-to-cents", "--round-to 0.01 --reports 3000").status, 0);
  EXPECT_EQ(audit_of("vcg-to-cents", "--decimals 2 --tolerance 0.000000001 --reports 3000").status, 0);
  EXPECT_EQ(audit_of("fee-on-own-bid", "--round-to 0.01 --reports 3000").status, 1);
  EXPECT_THAT(audit_of("fee-on-own-bid", "--tolerance 0.01 --reports 500").out,
              HasSubstr("set aside as rounding is large"));
}

TEST(AuditCommand, SaysWhenAGainIsNearTheToleranceAndLooksForALargerOne) {
  const std::string reply = R"("copies":{"A":1},"payments":{"A":'$p'})";
  const std::string flags = "--bidders A=5 --supply 1 --reports 300 --offline";
  const std::string a_little = R"(case $line in *'["5"]'*) p=1.00001;; *) p=1;; esac)";
  EXPECT_THAT(audit_replying(reply, flags, a_little).out, HasSubstr("near the tolerance"));
  const Json larger =
      audit_replying(reply, flags + " --json", a_little + R"(; case $line in *'[]'*) p=0.5;; esac)").json();
  EXPECT_GT(q(larger["largest_gain"].get<std::string>()), q("0.4"));
}

TEST(AuditCommand, LetsAProgramDeclineItsFirstAuction) {
  const std::string first =
      R"(case $line in *'"seed":0}') echo '{"id":'$n',"unsupported":true}'; continue;; esac)";
  EXPECT_EQ(audit_replying(gift, "--reports 50 --small", first).status, 0);
}

TEST(AuditCommand, SendsOnlyThePricesThatItMay) {
  const auto exits_on = [](const std::string& pattern, const std::string& flags) {
    return audit_replying(no_sale, flags + " --reports 400", "case $line in " + pattern + ") exit 1;; esac")
               .status == 3;
  };
  EXPECT_FALSE(exits_on("*/*", "--bidders A=5x4@8;B=3x4@7 --supply 4"));
  EXPECT_FALSE(exits_on("*/*", "--budgets"));
  const std::string fine_or_high = R"(*.[0-9][0-9][0-9]*'"supply"'*|*'"'[0-9][0-9][0-9][0-9]*'"supply"'*)";
  EXPECT_TRUE(exits_on(fine_or_high, "--small"));
  EXPECT_FALSE(exits_on(fine_or_high, "--small --decimals 2 --max-price 500"));
  expect_refused(words("audit --bidders A=0.005 --supply 1 --decimals 2"), "outside --decimals");
}

}  // namespace
}  // namespace peakwait
