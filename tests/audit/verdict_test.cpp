// A pass must have tested something, and an accusation must rest on more than rounding.

#include "support/command.hpp"

namespace peakwait {
namespace {

/// Audits a Python program. `body` may change the `copies` and `paid` of a second-price auction for one copy,
/// from `bids` (each bidder's highest), `budgets` and `supply`, or set `declines`.
Ran audit_second_price(const std::string& flags, const std::string& body, const std::string& before = "") {
  const std::string program = R"(
import json, sys, time
from fractions import Fraction
for line in sys.stdin:
    request = json.loads(line)
    supply, declines = request["supply"], False
    budgets = {b["id"]: Fraction(b["budget"]) for b in request["bidders"] if "budget" in b}
    bids = {b["id"]: max(map(Fraction, b["bids"]), default=0) for b in request["bidders"]}
    )" + before + R"(
    bids = {who: min(bid, budgets.get(who, bid)) for who, bid in bids.items()}
    order = sorted((who for who in bids if bids[who]), key=lambda who: (-bids[who], who))
    copies = {who: 1 for who in order[:min(supply, 1)]}
    paid = {who: bids[order[1]] if order[1:] else 0 for who in copies}
    )" + body + R"(
    reply = {"copies": copies, "payments": {who: str(paid[who]) for who in copies}}
    print(json.dumps({"id": request["id"], **({"unsupported": True} if declines else reply)}), flush=True)
)";
  return run(words("audit " + flags + " -- python3 -c", {program}));
}

void expect_verdict(const Ran& ran, int status, const std::string& verdict,
                    const std::string& untested = "") {
  ASSERT_EQ(ran.status, status) << ran.out << ran.err;
  EXPECT_EQ(ran.json()["verdict"], verdict);
  EXPECT_EQ(ran.json()["untested"].empty(), untested.empty());
  EXPECT_THAT(ran.json()["untested"].dump(), HasSubstr(untested));
}

const std::string given = "--bidders A=10;B=6 --supply 1 --reports 300 --json";
const std::string generated = "--small --reports 600 --json";
/// A fixed price, which is truthful for budgets too.
const std::string posted =
    "copies = paid = {who: 1 for who in sorted(w for w in bids if bids[w] >= 1)[:min(supply, 1)]}";

TEST(AuditVerdict, IsIncompleteIfEveryLieIsDeclined) {
  const Ran ran =
      audit_second_price(given, R"(declines = [b["bids"] for b in request["bidders"]] != [["10"], ["6"]])");
  expect_verdict(ran, 1, "incomplete", "No lie was tried");
  EXPECT_EQ(ran.json()["truthfulness"], "not-checked");
}

TEST(AuditVerdict, IsIncompleteIfEveryAuctionIsDeclined) {
  for (const std::string& flags :
       {given, generated, given + " --check efficient", generated + " --skip truthful"})
    expect_verdict(audit_second_price(flags, "declines = True"), 1, "incomplete", "declined every auction");
  expect_verdict(audit_second_price(given + " --regret", "declines = True"), 1, "incomplete", "declined");
}

TEST(AuditVerdict, IsIncompleteIfTheWitnessIsDeclined) {
  const Scratch scratch;
  const std::string lie = scratch.write("lie.json", audit_second_price(given, "paid = bids").out);
  const Ran ran = audit_second_price("--json --replay " + lie, "declines = True");
  expect_verdict(ran, 1, "incomplete", "declined the witness");
  EXPECT_EQ(ran.json()["truthfulness"], "not-checked");
}

TEST(AuditVerdict, IsIncompleteIfBudgetsAreAskedForAndAllAreDeclined) {
  const std::string flags = generated + " --budgets";
  expect_verdict(audit_second_price(flags, posted, "declines = bool(budgets)"), 1, "incomplete",
                 "every auction with a budget");
  expect_verdict(audit_second_price(flags, posted, "declines = len(bids) > 3"), 0, "no-gain-found");
}

TEST(AuditVerdict, PointsAProgramOfAnotherKindToItsFlag) {
  EXPECT_THAT(audit_second_price(given, "copies = dict.fromkeys(copies, -1)").err,
              HasSubstr("audit --types"));
  EXPECT_THAT(audit_second_price(given, "copies = dict.fromkeys(copies, 0.5)").err, HasSubstr("--divisible"));
  const Ran stranger = audit_second_price(given, "copies = paid = {'no-one': 1}");
  EXPECT_EQ(stranger.status, 3);
  EXPECT_THAT(stranger.err, testing::Not(HasSubstr("--types")));
}

TEST(AuditVerdict, IsIncompleteIfABidderIsNeverReached) {
  expect_verdict(audit_second_price(given, R"(declines = request["bidders"][1]["bids"] != ["6"])"), 1,
                 "incomplete", "1 of the 2 bidders");
  expect_verdict(run(words("audit --bids 5x30 --supply 3 --mechanism vcg --reports 8 --json")), 1,
                 "incomplete", "of the 30 bidders");
}

TEST(AuditVerdict, IsIncompleteIfAnAuctionOfAStudyIsDeclined) {
  const Scratch scratch;
  const std::string file = scratch.write("lots.csv", "lot,bidder,price\nx,A,5\nx,B,3\ny,A,4\ny,C,2\n");
  expect_verdict(audit_second_price(file + " --regret --each lot --supply 1 --reports 40 --json",
                                    R"(declines = "C" in bids)"),
                 1, "incomplete", "1 of the 2 auctions");
}

TEST(AuditVerdict, IsIncompleteIfNothingIsSoldOnGeneratedBids) {
  expect_verdict(audit_second_price(generated, "copies = {}"), 1, "incomplete", "Nothing was ever sold");
  expect_verdict(audit_second_price(given, "copies = {}"), 0, "no-gain-found");
}

TEST(AuditVerdict, PassesWhatIsSlowOrDeclinesLargeRequestsUnlessStrict) {
  const std::string slow = "--small --seconds 1 --json";
  expect_verdict(audit_second_price(slow, "time.sleep(0.002)"), 0, "no-gain-found");
  expect_verdict(audit_second_price(slow + " --strict", "time.sleep(0.002)"), 1, "incomplete", "--strict");
  expect_verdict(audit_second_price(generated, "declines = len(bids) > 3"), 0, "no-gain-found");
}

TEST(AuditVerdict, FindsABugInBudgetsOnlyIfSomeAreSent) {
  const std::string drops = "bids = {who: bid for who, bid in bids.items() if bid != budgets.get(who)}";
  expect_verdict(audit_second_price(generated, posted, drops), 0, "no-gain-found");
  for (const std::string domain : {"multi", "unit", "linear"}) {
    std::string flags = generated;
    flags.append(" --budgets --no-shrink --domain ").append(domain);
    expect_verdict(audit_second_price(flags, posted), 0, "no-gain-found");
    expect_verdict(audit_second_price(flags, posted, drops), 1, "manipulable");
  }
}

TEST(AuditVerdict, AllowsForFloatsInStringsButNotForExactAmounts) {
  const std::string noisy =
      "paid = {who: float(bids[who]) + float(paid[who]) - float(bids[who]) for who in paid}";
  const std::string tiny = "paid = {who: paid[who] + (bids[who] - paid[who]) / 10**16 for who in paid}";
  for (const std::string& bids :
       {generated, std::string("--bidders A=0.7;B=0.1 --supply 1 --reports 300 --json")}) {
    expect_verdict(audit_second_price(bids, noisy), 0, "no-gain-found");
    expect_verdict(audit_second_price(bids, tiny), 1, "manipulable");
  }
}

TEST(AuditVerdict, SaysFirstThatAnOfflineAuctionHasNoLie) {
  const Ran ran = audit_second_price("--small --reports 600", "copies = copies if supply % 2 else {}");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out, HasSubstr(": no lie was found, but it is not online\n"));
}

TEST(AuditVerdict, DoesNotSpeakOfCoinsThatWereNeverSeen) {
  for (const std::string trouble : {"time.sleep(0.01)", "declines = max(bids.values()) < 2"}) {
    const Ran ran = audit_second_price("--bidders A=10;B=6 --supply 1 --seconds 2 --no-shrink",
                                       "paid = bids; " + trouble);
    EXPECT_THAT(ran.out, HasSubstr(": manipulable\n"));
    EXPECT_THAT(ran.out, testing::Not(HasSubstr("coins")));
  }
}

TEST(AuditVerdict, SaysThatALieMayOnlyShiftTheCoins) {
  const std::string flags =
      "audit --bidders A=1,1,1;B=3,1,1 --supply 5 --reports 20000 --with-text --json -- ";
  const Json report = run(words(flags + PEAKWAIT_PROGRAM " serve --mechanism one-stream")).json();
  EXPECT_THAT(report["text"].get<std::string>(), HasSubstr("The lie may only shift the coins"));
  EXPECT_EQ(report["witness"]["pays_on_average"], Json());
}

TEST(AuditVerdict, AReplayAsksWhatItsFlagsName) {
  const Scratch scratch;
  const std::string lie = run(words("audit --mechanism one-price --bidders A=2,1;B=5 --supply 2 --json")).out;
  const auto replay = [&](const std::string& flags) { return words("audit " + flags + " --replay", {lie}); };
  expect_refused(replay("--skip truthful"), "this witness is about truthful");
  expect_refused(replay("--check no-loss"), "this witness is about truthful");
  EXPECT_EQ(run(replay("--skip no-loss")).status, 0);
  EXPECT_EQ(
      run(replay("--mechanism vcg --check truthful,efficient --json")).json()["properties"]["efficient"],
      "no-failure-found");
  const auto keeping_every_copy = [&](const std::string& flags) {
    return run_replying("audit --replay " + scratch.write("lie.json", lie) + flags,
                        R"("copies":{},"payments":{})")
        .status;
  };
  EXPECT_EQ(keeping_every_copy(""), 0);
  EXPECT_EQ(keeping_every_copy(" --check truthful,efficient"), 1);
}

}  // namespace
}  // namespace peakwait
