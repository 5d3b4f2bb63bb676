#include "peakwait/audit/event_counts.hpp"
#include "peakwait/exact/bounds.hpp"
#include "peakwait/examples/large.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/oracle/comparison.hpp"
#include "peakwait/oracle/server.hpp"
#include "peakwait/report/conformance_report.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

using namespace std::chrono_literals;

using StandIn = OutsideProgram::StandIn;

Conformance conformance_of(const StandIn& reply_to, const ConformOptions& options = {},
                           const ReadClock& clock = {}) {
  OutsideProgram program(reply_to, clock);
  return conform(program, options);
}

/// Each request takes this long, on a clock of its own.
Conformance timed_conformance(Micros each, const StandIn& reply_to, const ConformOptions& options) {
  Micros now{0};
  const auto slowly = [&](const Json& request) {
    now += each;
    return reply_to(request);
  };
  Conformance result = conformance_of(slowly, options, [&] { return now; });
  EXPECT_LE(now, options.time);
  return result;
}

Conformance replay_of(const Json& report, const StandIn& reply_to) {
  OutsideProgram program(reply_to);
  return conform_again(program, read_failures(report), {});
}

Json right_reply(const Json& request) { return answer(request); }

Json declined() { return {{"unsupported", true}}; }

TEST(Conform, CountsWhatIsSkippedAndDoesNotPassOnNothing) {
  const Conformance replay_only =
      conformance_of([](const Json& r) { return r.contains("seed") ? declined() : answer(r); });
  EXPECT_TRUE(replay_only.passes());
  EXPECT_GT(replay_only.forms.at("auction, seeded").skipped, 0);
  EXPECT_EQ(replay_only.frequency_tests, 0);
  EXPECT_THAT(to_text(replay_only),
              testing::StartsWith("conforms, but declined every request of these forms"));
  const Conformance nothing = conformance_of([](const Json&) { return declined(); });
  EXPECT_FALSE(nothing.passes());
  EXPECT_EQ(to_json(nothing)["verdict"], "nothing-tested");
}

TEST(Conform, ShrinksAWrongAnswerAndSaysWhereItParts) {
  const Conformance result = conformance_of([](const Json& request) {
    return Json{{"decisions", std::string(request["supply"].get<std::size_t>(), 'A')}};
  });
  EXPECT_EQ(one_line(to_json(result)["request"]), R"({"op":"allocate","bids":[],"supply":1,"waits":[]})");
  EXPECT_EQ(result.differences.at(0).first_copy, 1);
  EXPECT_THAT(result.broke_off.value(),
              HasSubstr("malformed"));  // At the first auction, which loses nothing.
  EXPECT_THAT(to_text(result),
              HasSubstr("expected  {\"decisions\":\"D\"}\n  actual    {\"decisions\":\"A\"}"));
}

TEST(Conform, NamesWhatIsAtStakeInAnAuction) {
  const auto reading_for = [](auto spoil) {
    const auto reply_to = [&](Json request) { return spoil(request); };
    return conformance_of(reply_to, {Operation::auction}).differences.at(0).reading;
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
        const CriticalPoints points{BidProfile(read_levels(request["bids"]))};
        std::string decisions(static_cast<std::size_t>(points.b(points.peaks())), 'A');  // It never waits.
        decisions.resize(request["supply"].get<std::size_t>(), 'D');
        return Json{{"decisions", decisions}};
      },
      {Operation::allocate});
  EXPECT_EQ(result.differences.at(0).kind, Difference::Kind::impossible_outcome);
  EXPECT_EQ(result.differences.at(0).first_copy, 2);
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
      {Operation::allocate});
  EXPECT_EQ(result.differences.at(0).kind, Difference::Kind::wrong_frequencies);
  EXPECT_THAT(to_text(result), HasSubstr("wrong frequencies"));
  EXPECT_TRUE(replay_of(to_json(result), right_reply).passes());
}

TEST(Frequencies, TheStatedErrorRatesHold) {
  const Rational t = distance_threshold();
  const Rational each = ratio(1, 2'000'000) / std::ssize(frequency_cases());
  for (const Count outcomes : {2, 12}) {
    const Count n = runs_needed(outcomes, t, each);
    EXPECT_LE(power(2, outcomes) * exp_of(-2 * n * t * t).high, each);
    EXPECT_LT(exp_of(-2 * n * power(q("0.05") - t, 2)).high, q("0.001"));
  }
  EXPECT_EQ(observed_distance({{"a", q("1/2")}, {"b", q("1/4")}, {"c", q("1/4")}},
                              {{"a", q("1/4")}, {"b", q("3/4")}}),
            q("1/2"));
}

TEST(Conform, DoesNotPassAProgramThatNeverWaits) {
  const auto only_one_bid = [](const Json& r) {
    return r.contains("bids") && r["bids"].size() < 2 ? answer(r) : declined();
  };
  const Json report = to_json(conformance_of(only_one_bid));
  EXPECT_EQ(report["verdict"], "nothing-tested");
  EXPECT_THAT(report["warnings"].dump(), HasSubstr("has to wait"));
  const Conformance strict = conformance_of(only_one_bid, {.strict = true});
  EXPECT_EQ(strict.differences.at(0).kind, Difference::Kind::declined);
}

TEST(Conform, IsIncompleteIfNearlyAllOfAFormIsDeclined) {
  const auto report_on = [](const std::function<bool(const Json&)>& takes) {
    const auto reply_to = [&](const Json& request) { return takes(request) ? answer(request) : declined(); };
    return to_json(timed_conformance(1ms, reply_to, {.time = 6s}));
  };
  const Json one_case = report_on([](const Json& r) {
    return r.value("bids", Json()) == Json{"12", "5", "5"};
  });
  EXPECT_EQ(one_case["verdict"], "incomplete");
  EXPECT_THAT(one_case["untested"].dump(), HasSubstr("allocate, replayed"));
  EXPECT_EQ(report_on([](const Json& r) { return r["supply"] <= (r.contains("bids") ? 20 : 1); })["verdict"],
            "incomplete");
  EXPECT_EQ(report_on([](const Json& r) { return r["supply"] <= 12; })["verdict"], "conforms");
  // This one answers the replay whose waits are left out.
  EXPECT_EQ(report_on([](const Json& r) { return r["supply"] <= 20 && !r.contains("waits"); })["verdict"],
            "conforms");
}

TEST(Conform, IsIncompleteIfStrictAndCutShort) {
  const Conformance result =
      timed_conformance(5ms, right_reply, {.only = Operation::allocate, .strict = true, .time = 3s});
  EXPECT_THAT(to_text(result), testing::AllOf(testing::StartsWith("incomplete"), HasSubstr("lack of time")));
}

TEST(Conform, PassesAReplayOnlyIfEveryFailureIsAnswered) {
  const Json report = parse_json(R"({"verdict":"differs","request":{},"differences":[
      {"kind":"wrong-answer","request":{"op":"allocate","bids":["3","1","1"],"supply":3,"waits":[1]}},
      {"kind":"wrong-answer","request":{"op":"allocate","bids":["3","1","1"],"supply":4,"waits":[1]}}]})");
  const auto evasive = [](const Json& r) { return r["supply"] == 4 ? declined() : answer(r); };
  EXPECT_EQ(to_json(replay_of(report, evasive))["verdict"], "incomplete");
}

Json in_cents(Json request) {
  if (request.contains("seed") || request["supply"] > 6000) return declined();
  const auto cut = [](Json& amount) {
    amount = exact_text(round_down(std::min(q(amount.get<std::string>()), power(10, 10)), 100));
  };
  if (request.contains("bids")) std::ranges::for_each(request["bids"], cut);
  if (request.contains("gamma")) cut(request["gamma"]);
  for (std::size_t k = 0; request.contains("bidders") && k < request["bidders"].size(); ++k)
    std::ranges::for_each(request["bidders"][k]["bids"], cut);
  return parse_json(answer_line(one_line(request)));
}

TEST(Conform, NamesEveryLimitOnPricesInOneRun) {
  const Conformance first = conformance_of(
      [](const Json& r) { return r["supply"] > 100 ? declined() : in_cents(r); }, {Operation::auction});
  EXPECT_THAT(to_text(first), testing::AllOf(HasSubstr("give --decimals 2 --max-price 1000000000."),
                                             Not(HasSubstr("floating point"))));
}

TEST(Conform, KeepsToThoseLimitsAndStillSendsLargeCases) {
  const Conformance second = conformance_of(in_cents, {Operation::auction, 1, {2, power(10, 9)}});
  EXPECT_TRUE(second.passes());
  EXPECT_LE(second.coverage.highest_price, power(10, 9));
  EXPECT_GE(second.coverage.most_bidders, 2500);
  EXPECT_GE(second.coverage.widest_gap, 1200);
}

TEST(Conform, SeesAWaitDrawnAsTheRemainderOfAByte) {
  const Conformance result = conformance_of(
      [](const Json& request) {
        if (!request.contains("seed") || request["bids"].size() < 20 || request["bids"].size() > 200)
          return declined();
        const CriticalPoints points{BidProfile(read_levels(request["bids"]))};
        if (points.peaks() != 2) return declined();
        const Count byte = SeededChance(request["seed"].get<Seed>()).uniform(0, 255);
        Schedule schedule(points.every_b(), {1 + byte % points.d(1)});
        return Json{{"decisions", decide(schedule, request["supply"].get<Count>())}};
      },
      {Operation::allocate});
  EXPECT_EQ(result.differences.at(0).kind, Difference::Kind::wrong_frequencies);
  EXPECT_THAT(to_text(result), HasSubstr("T_1 is in the lowest"));
}

/// Answers replays of the algorithm on a clock of its own, which it moves on by the square of the bids.
struct QuadraticProgram {
  Micros now{0};
  std::size_t most_bids_sent = 0;
  std::size_t hangs_from = 1'000'000;

  Conformance tested_with(ConformOptions options) {
    options.only = Operation::allocate;
    const auto reply_to = [this](const Json& request) -> std::optional<Json> {
      const std::size_t bids = request["bids"].size();
      most_bids_sent = std::max(most_bids_sent, bids);
      if (bids >= hangs_from) return std::nullopt;
      now += Micros(100 + 10 * bids * bids);
      return request.contains("seed") ? declined() : answer(request);
    };
    return conformance_of(reply_to, options, [this] { return now; });
  }
};

TEST(Conform, StopsGrowingBeforeAProgramGetsSlowAndSaysHowFarItGot) {
  QuadraticProgram program;
  const Conformance result = program.tested_with({.time = 1h, .slow_reply = 5s});
  EXPECT_TRUE(result.passes());
  EXPECT_LT(program.most_bids_sent, 2000U);
  EXPECT_GE(result.coverage.largest_supply, 1'100'000);
  EXPECT_THAT(to_text(result), HasSubstr("long-lists 600"));
}

TEST(Conform, TakesSilenceForAHangOnlyOnASmallRequest) {
  QuadraticProgram program{.hangs_from = 200};
  const Conformance result = program.tested_with({});
  EXPECT_TRUE(result.passes());
  EXPECT_THAT(to_text(result), HasSubstr("no reply to long-lists 300"));
  EXPECT_THROW(QuadraticProgram{.hangs_from = 8}.tested_with({}), ProgramError);
}

TEST(Conform, FailsAProgramThatTimesOutIfStrict) {
  const auto slow = [](const Json& r) {
    return r["bids"].size() > 100 ? std::nullopt : std::optional(answer(r));
  };
  const Conformance result =
      timed_conformance(1ms, slow, {.only = Operation::allocate, .strict = true, .time = 20s});
  EXPECT_EQ(to_json(result)["kind"], "too-slow");
}

TEST(Conform, EndsInTimeWithSomeOfEveryTestAndAccusesNoShortSample) {
  const Conformance result = timed_conformance(5ms, right_reply, {.time = 12s});
  EXPECT_TRUE(result.passes());
  EXPECT_GE(result.left_out.size(), 16U);
  for (const auto& left : result.left_out) EXPECT_LT(left.skipped, left.of) << left.test;
  EXPECT_THAT(to_text(result), HasSubstr("for lack of time"));
}

TEST(Conform, HintsOnlyAtAMistakeThatGivesAllItsAnswers) {
  const auto flags_for = [](const std::function<void(Json&)>& spoil) {
    const auto reply_to = [&](Json request) {
      spoil(request);
      return answer(request);
    };
    return conformance_of(reply_to, {Operation::auction}).differences.at(0).flags;
  };
  EXPECT_THAT(flags_for([](Json& r) { r["gamma"] = "0"; }), testing::ElementsAre("gamma"));
  // This fails first on a case that was written for the odd copy.
  EXPECT_THAT(flags_for([](Json& r) { r["supply"] = 0; }), testing::IsEmpty());
}

TEST(Conventions, ExcuseOurOwnAnswersAndNoneWithACopyOrAPaymentChanged) {
  std::vector<TestCase> cases = generated_cases(7);
  cases.resize(900);
  for (const TestCase& test : cases) {
    for (const Json& request : test.replays(2)) {
      const Json right = answer(request);
      const auto is_excused = [&](const Json& reply) {
        Difference difference{Difference::Kind::wrong_answer, request, right, reply};
        return conventions_behind(test, difference).has_value();
      };
      ASSERT_TRUE(is_excused(right)) << request;
      Json wrong = right;
      if (test.operation == Operation::allocate) {
        auto& decisions = wrong["decisions"].get_ref<std::string&>();
        if (test.bids().units() == 0) continue;
        decisions.back() = decisions.back() == 'A' ? 'D' : 'A';
      } else {
        wrong["payments"].front() = as_rational(right["payments"].front(), "a payment") + ratio(1, 1000);
      }
      ASSERT_FALSE(is_excused(wrong)) << request;
    }
  }
}

TEST(Conform, ReplaysTheReportsOfEarlierReleases) {
  const Json first_release = parse_json(R"({"verdict":"differs","kind":"wrong-answer","request":
      {"op":"allocate","bids":["3","1","1"],"supply":3,"waits":[1]}})");
  const Json later = {
      {"verdict", "differs"}, {"request", first_release["request"]}, {"differences", {first_release}}};
  for (const Json& report : {first_release, later}) {
    const Conformance mended = replay_of(report, right_reply);
    EXPECT_TRUE(mended.passes());
    EXPECT_EQ(mended.total().run, 1);
    const Conformance still = replay_of(report, [](auto) { return Json{{"decisions", "AAA"}}; });
    EXPECT_EQ(still.differences.at(0).request, first_release["request"]);
    EXPECT_FALSE(replay_of(report, [](auto) { return declined(); }).passes());
  }
  EXPECT_THROW(read_failures(Json::array()), InputError);
  EXPECT_THROW(read_failures(with_member(first_release, "kind", "odd")), InputError);
}

TEST(RevealingAuctions, ShowTheirCoinsSoThatOneSeedRepeatedIsAnOutlier) {
  Count auctions = 0;
  for (const TestCase& test : revealing_cases()) {
    if (test.operation != Operation::auction || test.auction.supply > 100) continue;
    ++auctions;
    EventCounts fair;
    EventCounts stuck;
    Json sale;
    for (Seed seed = 0; seed < 100; ++seed) {
      const Json reply = parse_json(answer_line(one_line(with_member(test.request(), "seed", seed))));
      const NearestRun nearest = read_coins(test, reply, fair);
      EXPECT_EQ(nearest.reply["copies"], reply["copies"]);
      EXPECT_EQ(nearest.reply["payments"], reply["payments"]);
      if (read_outcome(reply, test.auction).sold() > 0) sale = reply;
    }
    for (Count run = 0; run < 100; ++run) read_coins(test, sale, stuck);
    EXPECT_FALSE(fair.outlier(ratio(1, 1000)));
    EXPECT_TRUE(stuck.outlier(ratio(1, 1000)));
  }
  EXPECT_GE(auctions, 3);
}

TEST(EventCounts, AccuseOnlyPastTheirStatedErrorRate) {
  const auto accuses = [](Count heads, Count tosses) {
    EventCounts counts;
    for (Count k = 0; k < tosses; ++k) counts.add("heads", ratio(1, 2), k < heads);
    return counts.outlier(ratio(1, 1000)).has_value();
  };
  for (const Count tosses : {12, 50, 400}) {
    Rational false_alarm;
    for (Count heads = 0; heads <= tosses; ++heads)
      false_alarm += accuses(heads, tosses) ? probability_of_heads(tosses, heads, heads) : 0;
    EXPECT_LT(false_alarm, ratio(1, 1000));
    EXPECT_GT(false_alarm, ratio(1, 100'000));
  }
}

TEST(EventCounts, OfTheWaitsHaveTheProbabilitiesOfEveryRun) {
  // Each run comes as often as its probability says, so no event may be off at all.
  const CriticalPoints points(bids_with_valleys(1, {{3}, {2}, {7}, {12}}));
  EventCounts fair;
  EventCounts afresh;
  for (const auto& [waits, probability] :
       distribution_of([&](Chance& every) { return draw_waits(points, every); })) {
    for (Count k = 0; k < probability * 3 * 7 * 12 * 20; ++k) {
      count_waits(fair, points, waits);
      count_waits(afresh, points, {waits[0], waits[1], waits[2], waits[2] <= 3 ? 12 : waits[2]});
    }
  }
  EXPECT_FALSE(fair.outlier(1));
  EXPECT_THAT(afresh.outlier(power(10, -9)).value().first, HasSubstr("T_4"));
}

TEST(EventCounts, ShowACoinThatIsUsedAgainManyPeaksLater) {
  const CriticalPoints points(bids_with_gaps({2, 4, 8, 16, 32, 64, 128, 256, 512, 1024}));
  SeededChance chance(1);
  EventCounts counts;
  for (Count run = 0; run < 1000; ++run) {
    Waits waits = draw_waits(points, chance);
    waits[9] = waits[1] > 2 ? chance.uniform(513, 1024) : waits[8];
    count_waits(counts, points, waits);
  }
  EXPECT_THAT(counts.outlier(power(10, -9)).value().first, HasSubstr("8 peaks apart"));
}

}  // namespace
}  // namespace peakwait
