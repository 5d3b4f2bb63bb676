#include <csignal>
#include <thread>

#include "peakwait/bidfile/text.hpp"
#include "peakwait/program/repeats.hpp"
#include "peakwait/program/sales.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

Ran on_script(const std::string& command, const std::string& script) {
  return run(words(command + " -- sh -c", {script}));
}

TEST(OutsideProgram, EachWayOfFailingIsNamed) {
  const std::vector<std::pair<std::string, std::string>> failures = {
      {"echo 'bad day' >&2; exit 4", "exited with status 4"},
      {"echo 'bad day' >&2; exit 4", "Its last error output:\n  bad day"},
      {"read -r line; kill -SEGV $$", "crashed with signal 11"},
      {"sleep 60 & exit 5", "exited with status 5"},
      {"exec >&-; sleep 60", "closed its output"},
      {"yes | tr -d '\\n'", "flooded its output"},
      {"yes >&2", "flooded its error output"},
      {"echo Welcome; cat", "printed junk, \"Welcome\""},
      {R"(yes '{"id":1,"unsupported":true}')", "id 1 where 2 was due"},
      {"cat", "\"decisions\" is missing"},
      {R"(echo '{"id":1,"decisions":"yes"}'; cat)", "other than A and D"},
  };
  for (const auto& [script, cause] : failures) {
    const Ran ran = on_script("conform", script);
    EXPECT_EQ(ran.status, 3) << script;
    EXPECT_THAT(ran.err, HasSubstr(cause));
  }
}

TEST(OutsideProgram, EachWayOfStallingIsNamed) {
  for (const auto& [script, cause] :
       {std::pair{"sleep 60", "it hung"}, {"tac", "must flush"}, {"printf '{}'; sleep 60", "newline"}}) {
    const Ran ran = on_script("conform --timeout 2", script);
    EXPECT_EQ(ran.status, 3);
    EXPECT_THAT(ran.err, HasSubstr(cause));
  }
}

TEST(OutsideProgram, IsJudgedByHowItEnds) {
  const std::string serves = PEAKWAIT_PROGRAM " serve; ";
  for (const std::string command : {"conform --op allocate --seconds 6", "audit --reports 20 --small"}) {
    const Ran leaked = on_script(command, serves + "sleep 1.2; echo 'LeakSanitizer: 8 bytes' >&2; exit 23");
    EXPECT_EQ(leaked.status, 3);
    EXPECT_EQ(leaked.out, "");
    EXPECT_THAT(leaked.err,
                testing::AllOf(HasSubstr("answered, but exited with status 23"), HasSubstr("LeakSanitizer")));
  }
  EXPECT_THAT(on_script("audit --reports 20 --small", serves + "kill -SEGV $$").err,
              HasSubstr("crashed with signal 11"));
  EXPECT_THAT(on_script("audit --reports 20 --small", serves + "echo bye; kill -SEGV $$").err,
              HasSubstr("crashed with signal 11"));
  EXPECT_THAT(on_script("audit --reports 20 --small", serves + "sleep 1.5; echo bye").err,
              HasSubstr("more than one line"));
  EXPECT_THAT(
      on_script("audit --reports 20 --small", serves + "(echo ERROR: overflow; seq 1000) >&2; exit 1").err,
      HasSubstr("ERROR: overflow"));
  const Ran lingering = on_script("audit --reports 20 --small --timeout 3", serves + "sleep 60");
  EXPECT_EQ(lingering.status, 0);
  EXPECT_THAT(lingering.out, HasSubstr("Warning: The program did not exit"));
  const Ran both = on_script("audit --bidders A=2,1;B=1 --supply 1",
                             PEAKWAIT_PROGRAM " serve --mechanism one-price; exit 1");
  EXPECT_EQ(both.status, 3);
  EXPECT_THAT(both.out, HasSubstr("manipulable"));
}

TEST(OutsideProgram, GetsNoNumberThatOurServerRefuses) {
  for (const std::string flags : {"--bidders A=2e100,1e100;B=5e100", "--bidders A=1e-100;B=5e100 --compact",
                                  "--bidders A=5x6e14;B=3x4e14 --compact"})
    EXPECT_EQ(run(words("audit --supply 2 --reports 200 " + flags + " -- " PEAKWAIT_PROGRAM " serve")).status,
              0)
        << flags;
  expect_refused(words("audit --supply 2 --bidders A=5x1e15;B=3 --compact -- " PEAKWAIT_PROGRAM " serve"),
                 "10^15 units");
}

TEST(OutsideProgram, MayAnswerWithTheLongPaymentsOfBudgets) {
  const Ran ran =
      run(words("audit --bidders A=10@1000;B=3@5000;C=1@20000 --supply 10000 --compact --reports 3 --offline "
                "-- " PEAKWAIT_PROGRAM " serve --mechanism vcg"));
  EXPECT_LE(ran.status, 1) << ran.err;
}

TEST(OutsideProgram, IsNotSentALineThatIsTooLong) {
  Auction auction{{{std::string(max_message_bytes / 2, 'A'), bids("1")}}, 1};
  EXPECT_NO_THROW(require_sendable(auction, true));
  auction.bidders.push_back({std::string(max_message_bytes / 2, 'B'), bids("1")});
  EXPECT_THROW(require_sendable(auction, true), TooLarge);
  OutsideProgram program({"cat"}, std::chrono::seconds(60));
  EXPECT_THROW(program.ask(seeded_request(auction, 0, true)), TooLarge);
}

TEST(OutsideProgram, IsNotClearedByAnAuditThatWasStoppedEarly) {
  const Ran unanswered = on_script("audit --json", "read -r request; kill -INT $PPID; sleep 60");
  EXPECT_EQ(unanswered.status, 2);
  EXPECT_EQ(unanswered.json()["verdict"], "nothing-tested");
  EXPECT_EQ(unanswered.json()["interrupted"], true);
  const Ran answered =
      on_script("audit --reports 20 --small", PEAKWAIT_PROGRAM " serve; kill -INT $PPID; sleep 60");
  EXPECT_THAT(answered.out, testing::AllOf(HasSubstr("no-gain-found"), HasSubstr("no time left to see how")));
}

TEST(OutsideProgram, IsLedUpToALargeRequestAndKeptWellShortOfASlowOne) {
  Micros now{0};
  std::vector<Count> sent;
  const auto slow_past_100 = [&](const Json& request) {
    sent.push_back(request["n"]);
    now += std::chrono::milliseconds(sent.back() > 100 ? 2000 : 1);
    return Json::object();
  };
  OutsideProgram program(slow_past_100, [&] { return now; });
  Ladder ladder({32, 1});
  const auto kind_at = [&](Count n) {
    const auto rung = [&](Count steps_down) {
      const Count size = (n * power(ratio(2, 3), steps_down)).floor().to_count();
      return Rung{{{"n", size}}, {size, 1}};
    };
    return program.climb(ladder, rung).kind;
  };
  EXPECT_EQ(kind_at(243), Reply::Kind::too_slow);
  EXPECT_THAT(sent, testing::ElementsAre(48, 72, 108, 108));
  EXPECT_THAT(ladder.too_slow(), testing::ElementsAre(RequestSize{108, 1}));
  EXPECT_EQ(kind_at(36), Reply::Kind::too_slow);
  EXPECT_EQ(kind_at(35), Reply::Kind::answered);
}

TEST(OutsideProgram, GoesOnInANewProcessAfterALargeRequestIsGivenUp) {
  const std::string stalls =
      R"(n=0; while read -r line; do case $line in *stall*) sleep 60;; esac; n=$((n + 1)); echo "{\"id\":$n}"; done)";
  OutsideProgram program({"sh", "-c", stalls}, std::chrono::seconds(60));
  EXPECT_TRUE(program.ask({{"op", "small"}}).is_answered());
  const Reply given_up = program.ask({{"op", "stall"}}, {true, program.deadline_in(Micros(0))});
  EXPECT_EQ(given_up.kind, Reply::Kind::too_slow);
  EXPECT_FALSE(given_up.timed_out);
  EXPECT_TRUE(program.ask({{"op", "small"}}).is_answered());
  EXPECT_EQ(program.finish().fault, std::nullopt);
}

TEST(OutsideProgram, ThatRemembersIsToldFromOneThatVariesByProcess) {
  const auto varies_by_process = [](const std::string& value) {
    OutsideProgram program(
        {"sh", "-c",
         R"(n=0; while read -r line; do n=$((n + 1)); echo "{\"id\":$n,\"x\":)" + value + R"(}"; done)"},
        std::chrono::seconds(60));
    const Json request = {{"op", "any"}};
    const Exchange second = {request, program.ask_all(std::vector<Json>(2, request)).back().body};
    const auto is_alike = [](const Exchange& earlier, const Json& reply) {
      return earlier.reply["x"] == reply["x"];
    };
    const auto unrepeated = ask_alone(program, second, is_alike);
    return unrepeated ? std::optional(unrepeated->varies_by_process) : std::nullopt;
  };
  EXPECT_EQ(varies_by_process("7"), std::nullopt);
  EXPECT_EQ(varies_by_process("$n"), false);
  EXPECT_EQ(varies_by_process("$$"), true);
}

TEST(OutsideProgram, IsStartedWithoutAShell) {
  const Ran ran = run({"conform", "--", "echo hello"});
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.err, HasSubstr("cannot start \"echo hello\""));
  expect_refused(words("conform"), "after --");
  expect_refused(words("conform --"), "no command");
  expect_refused(words("conform --timeout 0 -- cat"), "--timeout");
  expect_refused(words("verify -- cat"), "take a command after --");
  expect_refused(words("audit --mechanism paper -- cat"), "not both");
  expect_refused(words("audit --bidders A=1x99999 --supply 1 -- cat"), "at most 20,000");
}

/// A zombie has ended, though nobody may be there to reap it.
bool ends_soon(const std::string& pid) {
  for (int wait = 0; wait < 500; ++wait) {
    std::string status;
    std::getline(std::ifstream("/proc/" + pid + "/stat"), status);
    if (status.empty() || status.find(") Z") != std::string::npos) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

TEST(OutsideProgram, LeavesNoChildRunning) {
  const Scratch scratch;
  const std::string starts_a_child = "sleep 600 & printf $! > " + scratch.path("pid") + "; ";
  EXPECT_EQ(on_script("conform", starts_a_child + "echo junk; wait").status, 3);
  EXPECT_TRUE(ends_soon(read_file(scratch.path("pid"))));
  EXPECT_EXIT(on_script("conform", starts_a_child + "kill -TERM $PPID; wait"),
              testing::KilledBySignal(SIGTERM), "");
  EXPECT_TRUE(ends_soon(read_file(scratch.path("pid"))));
}

TEST(OutsideProgram, IsAuditedLikeABuiltInMechanism) {
  const Ran sound = run(words("audit --bids 2,1 --supply 2 --reports 2000 -- " PEAKWAIT_PROGRAM " serve"));
  EXPECT_EQ(sound.status, 0);
  EXPECT_THAT(sound.out, HasSubstr("the whole grid of reports, but with coins sampled"));
  const Ran flawed = run(words("audit -- " PEAKWAIT_PROGRAM " serve --mechanism pooled-losers"));
  EXPECT_EQ(flawed.status, 1);
  EXPECT_THAT(flawed.out, HasSubstr("only an estimate"));
  EXPECT_THAT(flawed.out, HasSubstr("never lose money"));
  EXPECT_THAT(flawed.out, HasSubstr("serve --mechanism pooled-losers\n"));
}

TEST(OutsideProgram, MustRepeatItselfToBeAudited) {
  const auto replying = [](const std::string& fields) { return run_replying("audit", fields); };
  EXPECT_THAT(replying(R"("copies":{},"payments":{"A":'$n'})").err, HasSubstr("does not repeat itself"));
  EXPECT_THAT(replying(R"("error":"no")").err, HasSubstr("with an error"));
  EXPECT_THAT(replying(R"("copies":[],"payments":{})").err, HasSubstr("malformed"));
}

}  // namespace
}  // namespace peakwait
