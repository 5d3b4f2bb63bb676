// What holds across commands.

#include "support/command.hpp"

namespace peakwait {
namespace {

RC_GTEST_PROP(EveryCommand, ScalesItsResultWithThePrices, ()) {
  const BidProfile book = *profiles(5, 2);
  RC_PRE(book.units() > 0);
  const Rational digits = *rc::gen::element<Count>(1, 7, 12'345'678'901'234'567, 999'999'999'999'999'989);
  const Rational factor =
      digits * power(10, *between(-45, 20)) / *rc::gen::element<Count>(1, 1, 3, 1'000'000'007);
  std::vector<Level> levels = book.levels();
  for (Level& level : levels) level.price *= factor;
  const std::string supply = " --supply " + std::to_string(*between(1, book.units() + 2));
  using Fields = std::vector<std::string>;
  struct Scaling {
    std::string command;
    Fields same;
    Fields scaled;
  };
  const std::vector<Scaling> calls = {
      {"analyze" + supply,
       {"/worst", "/critical_points", "/policies/long-tail/worst"},
       {"/at_supply/expected_revenue", "/policies/two-thirds/expected_revenue"}},
      {"optimal", {"/lower", "/upper"}, {}},
      {"allocate --seed 1" + supply, {"/decisions"}, {"/revenue"}},
      {"explain" + supply, {"/case"}, {}},
      {"verify --claim opt-cases" + supply, {"/as_documented", "/claims/0/verdict"}, {}},
      {"auction --seed 1" + supply, {"/copies", "/eta"}, {"/revenue"}},
      {"auction --mechanism vcg" + supply, {"/copies"}, {"/revenue"}},
      {"auction --mechanism unit-demand --exact" + supply, {}, {"/expected_revenue", "/benchmark"}},
      {"audit --reports 5" + supply, {"/verdict"}, {}},
  };
  const Scaling& call = calls.at(*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, calls.size())));
  const auto report = [&](const BidProfile& each) {
    return run(words(call.command + " --json --bids " + each.str())).json();
  };
  const Json before = report(book);
  const Json after = report(BidProfile(levels));
  for (const std::string& field : call.same)
    RC_ASSERT(after.at(Json::json_pointer(field)) == before.at(Json::json_pointer(field)));
  for (const std::string& field : call.scaled)
    RC_ASSERT(as_rational(after.at(Json::json_pointer(field)), field) ==
              factor * as_rational(before.at(Json::json_pointer(field)), field));
}

TEST(Optimal, TakesThePricesThatPythonPrints) {
  const Scratch scratch;
  EXPECT_EQ(run(words("optimal --bids 0.05,0.0012345678901234567x100 --certificate", {scratch.path("best")}))
                .status,
            0);
  EXPECT_EQ(run({"optimal", "--check", scratch.path("best")}).status, 0);
}

TEST(EveryCommand, WarnsOfAFlagThatDoesNothingAndStillRuns) {
  for (const auto& [call, idle] :
       {std::pair{"auction --bids 3,2 --supply 1 --mechanism vcg", "--gamma 0"},
        {"auction --bids 3,2 --supply 1 --mechanism vcg", "--policy two-thirds"},
        {"auction --bids 3,2 --supply 1 --mechanism unit-demand --seed 1", "--gamma 0"},
        {"audit --reports 9 --mechanism vcg", "--policy mixture"},
        {"audit --reports 9", "--timeout 3"}}) {
    const Ran plain = run(words(call));
    const Ran with = run(words(call, words(idle)));
    EXPECT_EQ(plain.err, "") << call;
    EXPECT_THAT(with.err, HasSubstr("Warning: " + words(idle)[0] + " does nothing")) << call;
    EXPECT_EQ(std::tie(with.status, with.out), std::tie(plain.status, plain.out)) << call;
  }
}

TEST(EveryCommand, RefusesAtOnceWhatWouldTakeTooLong) {
  std::string bids;
  std::string budgets;
  for (int k = 1; k <= 1000; ++k) {
    bids += (k > 1 ? "," : "") + std::to_string(100'000 / k);
    budgets += (k > 1 ? ";B" : "B") + std::to_string(k) + "=9@" + std::to_string(10 + k);
  }
  expect_refused(words("auction --supply 900 --samples 100000 --policy optimal --bids " + bids),
                 "solved afresh");
  expect_refused(words("audit --supply 3000 --seconds 1 --bidders " + budgets), "need --seconds");
  expect_refused(words("allocate --bids 12,5,5 --supply 3 --waits never"), "T_1 = never");
}

TEST(ConformCommand, FailsAProgramThatRefusesValidRequests) {
  const Ran wrong = run_replying("conform --op allocate --json", R"("error":"no")");
  EXPECT_EQ(wrong.status, 1);
  EXPECT_EQ(wrong.json()["verdict"], "differs");
}

}  // namespace
}  // namespace peakwait
