#include "peakwait/exact/enclosure.hpp"
#include "peakwait/oracle/frequencies.hpp"
#include "peakwait/oracle/server.hpp"
#include "peakwait/report/conformance_report.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

Conformance conformance_of(const std::function<Json(Json)>& reply_to, std::optional<Operation> only = {}) {
  const auto responder = [&](const std::vector<Json>& requests) {
    std::vector<Json> replies;
    std::ranges::transform(requests, std::back_inserter(replies), reply_to);
    return replies;
  };
  return conform(responder, only, 1);
}

Json declined() { return {{"unsupported", true}}; }

TEST(Conform, CountsWhatIsSkippedAndDoesNotPassOnNothing) {
  const Conformance replay_only =
      conformance_of([](const Json& r) { return r.contains("seed") ? declined() : answer(r); });
  EXPECT_TRUE(replay_only.passes());
  EXPECT_GT(replay_only.forms.at("auction, seeded").skipped, 0);
  EXPECT_EQ(replay_only.frequency_tests, 0);
  EXPECT_THAT(to_text(replay_only), HasSubstr("that it did not decline"));
  const Conformance nothing = conformance_of([](const Json&) { return declined(); });
  EXPECT_FALSE(nothing.passes());
  EXPECT_EQ(to_json(nothing)["verdict"], "nothing-tested");
}

TEST(Conform, ShrinksAWrongAnswerAndSaysWhereItParts) {
  const Conformance result = conformance_of([](const Json& request) {
    return Json{{"decisions", std::string(request["supply"].get<std::size_t>(), 'A')}};
  });
  EXPECT_EQ(one_line(to_json(result)["request"]), R"({"op":"allocate","bids":[],"supply":1,"waits":[]})");
  EXPECT_EQ(result.difference->first_copy, 1);
  EXPECT_THAT(to_text(result),
              HasSubstr("expected  {\"decisions\":\"D\"}\n  actual    {\"decisions\":\"A\"}"));
}

TEST(Conform, NamesWhatIsAtStakeInAnAuction) {
  const auto reading_for = [](auto spoil) {
    const auto reply_to = [&](Json request) { return spoil(request); };
    return conformance_of(reply_to, Operation::auction).difference.value().reading;
  };
  EXPECT_THAT(reading_for([](Json& r) { return r["gamma"] = "0", answer(r); }), HasSubstr("S gets"));
  EXPECT_THAT(reading_for([](Json& r) {
                return Json{{"copies", answer(r)["copies"]}, {"payments", Json::object()}};
              }),
              HasSubstr("losing bids"));
  EXPECT_THAT(reading_for([](Json&) { return Json{{"error", "no"}}; }), HasSubstr("is valid"));
  EXPECT_THROW(reading_for([](Json&) { return Json{{"copies", {{"nobody", 1}}}}; }), ProgramError);
}

TEST(Conform, FailsAtOnceOnAnImpossibleRun) {
  const Conformance result = conformance_of(
      [](const Json& request) {
        if (!request.contains("seed")) return declined();
        std::string decisions = answer(request)["decisions"];
        std::ranges::sort(decisions);  // It never waits.
        return Json{{"decisions", decisions}};
      },
      Operation::allocate);
  EXPECT_EQ(result.difference->kind, Difference::Kind::impossible_outcome);
  EXPECT_EQ(result.difference->first_copy, 2);
  EXPECT_THAT(to_text(result), HasSubstr("probability 0"));
}

TEST(Conform, DetectsADistanceOfOneTwentieth) {
  // One run in ten has the same coins, which moves 1/20 of a law with two equal outcomes.
  const Conformance result = conformance_of(
      [](Json request) {
        if (!request.contains("seed") || request["bids"].size() != 3) return declined();
        if (request["seed"].get<Seed>() % 10 == 0) request["seed"] = 0;
        return answer(request);
      },
      Operation::allocate);
  EXPECT_EQ(result.difference.value().kind, Difference::Kind::wrong_frequencies);
  EXPECT_THAT(to_text(result), HasSubstr("wrong frequencies"));
}

TEST(Frequencies, TheStatedErrorRatesHold) {
  const Rational t = distance_threshold();
  const Rational each = ratio(1, 2'000'000) / std::ssize(frequency_cases());
  for (const Count outcomes : {2, 12}) {
    const Count n = runs_needed(outcomes, t, each);
    EXPECT_LE(power(2, outcomes) * exp_of(-2 * n * t * t).high, each);
    EXPECT_LT(exp_of(-2 * n * power(q("0.05") - t, 2)).high, q("0.001"));
  }
  EXPECT_EQ(observed_distance({{"a", q("1/2")}, {"b", q("1/4")}, {"c", q("1/4")}}, {{"a", 1}, {"b", 3}}),
            q("1/2"));
}

}  // namespace
}  // namespace peakwait
