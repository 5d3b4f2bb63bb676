// The audit of any mechanism, as a program in another language meets it.

#include "support/command.hpp"

namespace peakwait {
namespace {

const std::string two_sellers =
    R"({"A":{"cost":{"number":{"low":-5,"high":20}},"tag":[0.5,"x"]},"B":{"cost":{"number":{"low":0,"high":9,"whole":true}}}})";

/// Audits a second-price tender. `change` may set its `price`, `utilities` or `more` fields of the reply.
Ran audit_tender(const std::string& flags, const std::string& change,
                 const std::string& types = two_sellers) {
  const std::string program = R"(
import json, random, sys
for line in sys.stdin:
    request = json.loads(line)
    types, reports, more = request["types"], request["reports"], {}
    assert types["A"].get("tag", [0.5, "x"]) == [0.5, "x"] and type(reports["B"]["cost"]) is int
    assert -5 <= reports["A"]["cost"] <= 20 and 0 <= reports["B"]["cost"] <= 9
    winner, loser = sorted(reports, key=lambda who: reports[who]["cost"])
    price, asked = reports[loser]["cost"], reports[winner]["cost"]
    )" + change + R"(
    utilities = {winner: price - types[winner]["cost"], loser: 0}
    print(json.dumps({"id": request["id"], "utilities": utilities, **more}), flush=True)
)";
  const Scratch scratch;
  return run(words(
      "audit --json --reports 600 --types " + scratch.write("types.json", types) + flags + " -- python3 -c",
      {program}));
}

std::string with_lies(const std::string& lies) {
  return R"({"A":{"cost":{"number":{"low":0,"high":9,"lies":")" + lies + R"("}}},"B":{"cost":4}})";
}

TEST(AnyMechanism, PassesATruthfulTenderAndFindsAPlainLieInAnother) {
  EXPECT_EQ(audit_tender("", "").json()["verdict"], "no-gain-found");
  const Ran ran = audit_tender("", "price = asked");
  EXPECT_EQ(ran.status, 1);
  const Json witness = ran.json()["witness"];
  const Json& truth = witness["types"][witness["who"].get<std::string>()];
  EXPECT_TRUE(truth["cost"].is_number_integer() && witness["report"]["cost"].is_number_integer()) << witness;
  EXPECT_EQ(q(witness["gain"].get<std::string>()),
            witness["report"]["cost"].get<Count>() - truth["cost"].get<Count>());
}

TEST(AnyMechanism, TriesOnlyTheLiesThatAnAgentCanTell) {
  EXPECT_EQ(audit_tender("", "price = asked", with_lies("up")).json()["verdict"], "manipulable");
  EXPECT_EQ(audit_tender("", "price = asked", with_lies("down")).json()["verdict"], "no-gain-found");
  EXPECT_EQ(audit_tender("", "price = asked", with_lies("none")).json()["verdict"], "incomplete");
}

TEST(AnyMechanism, IsUnsoundIfItsInvariantFails) {
  const Json report = audit_tender("", R"(more = {"invariant": price < 8})").json();
  EXPECT_EQ(report["verdict"], "unsound");
  EXPECT_EQ(report["witness"]["property"], "invariant");
}

TEST(AnyMechanism, DoesNotPassWithoutALie) {
  const Ran ran = audit_tender("", R"(more = {"unsupported": types != reports})");
  EXPECT_EQ(ran.status, 1);
  EXPECT_EQ(ran.json()["verdict"], "incomplete");
}

TEST(AnyMechanism, AllowsForRoundingAndAveragesIfAsked) {
  EXPECT_EQ(audit_tender("", "price = price + asked / 3 - asked / 3").status, 0);
  const std::string fair_bet = R"(price += asked * random.Random(request["seed"]).choice([-1, 1]))";
  EXPECT_EQ(audit_tender("", fair_bet).json()["verdict"], "manipulable");
  EXPECT_EQ(audit_tender(" --notion expectation", fair_bet).json()["verdict"], "no-gain-found");
}

TEST(AnyMechanism, BlamesAProgramThatCannotBeTrusted) {
  for (const auto& [change, cause] :
       {std::pair("price += random.random()", "does not repeat itself"),
        std::pair(R"(more = {"utilities": {"A": "much", "B": 0}})", "the utility of"),
        std::pair(R"(more = {"utilities": {}})", "malformed")}) {
    const Ran ran = audit_tender("", change);
    EXPECT_EQ(ran.status, 3) << change;
    EXPECT_THAT(ran.err, HasSubstr(cause));
  }
}

TEST(AnyMechanism, RefusesWhatItCannotUse) {
  const auto refusal = [](const std::string& flags, const std::string& types) {
    const Ran ran = audit_tender(flags, "", types);
    EXPECT_EQ(ran.status, 2) << types;
    return ran.err;
  };
  EXPECT_THAT(refusal("", R"({"A":{"cost":{"number":{"low":0.2,"high":0.8,"whole":true}}}})"),
              HasSubstr("range is empty"));
  EXPECT_THAT(refusal("", with_lies("sideways")), HasSubstr("any, up, down or none"));
  EXPECT_THAT(refusal("", "[]"), HasSubstr("at least one agent"));
  EXPECT_THAT(refusal(" --deviation coalition", two_sellers), HasSubstr("does not go with --types"));
}

// This one is of version 5, and must open in every later release.
TEST(AnyMechanism, ReplaysAStoredWitness) {
  const std::string stored =
      R"( --replay {"version":5,"property":"truthful","types":{"A":{"cost":1.5},"B":{"cost":4}},"who":"A","report":{"cost":2},"seed":7})";
  EXPECT_EQ(audit_tender(stored, "price = asked", with_lies("up")).json()["witness"]["gain"], "1/2");
  EXPECT_EQ(audit_tender(stored, "", with_lies("up")).status, 0);
  EXPECT_THAT(audit_tender(stored, "", with_lies("down")).err, HasSubstr("not within these types"));
  const std::string breach = R"( --replay {"version":5,"types":{"A":{"cost":1},"B":{"cost":4}},"seed":7})";
  EXPECT_EQ(audit_tender(breach, "", with_lies("up")).json()["verdict"], "incomplete");
  EXPECT_EQ(audit_tender(breach, R"(more = {"invariant": True})", with_lies("up")).status, 0);
  const Ran without_types =
      run(words("audit" + stored + " -- python3", {PEAKWAIT_ROOT "/spec/examples/tender.py"}));
  EXPECT_THAT(without_types.out, HasSubstr("Reporting cost = 2, she has utility 0.5."));
}

}  // namespace
}  // namespace peakwait
