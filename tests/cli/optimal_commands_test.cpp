#include <csignal>
#include <future>
#include <thread>

#include "peakwait/bidfile/text.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

// Users keep certificates. This one is of version 1, and must open in every later release.
const char* const stored_certificate =
    R"({"format":"peakwait-certificate","version":1,"lower":"6/7","upper":"6/7","bids":[["3",1],["1",8]],"stops":[1,9],)"
    R"("waits":[[[0,"3/7"],[1,"3/7"],[null,"1/7"]]],"supplies":[[2,"1/2"],[3,"1/4"],[4,"1/8"],[5,"1/16"],)"
    R"([6,"1/32"],[7,"1/64"],[9,"1/64"]]})";

Ran checked(const Json& certificate, const std::string& more = "--json") {
  const Scratch scratch;
  return run(words("optimal " + more, {"--check", scratch.write("certificate.json", certificate.dump())}));
}

TEST(OptimalCommand, WritesACertificateThatChecks) {
  Json bounds;
  Json certificate;
  {
    const Scratch scratch;
    bounds = run(words("optimal --bids 5,1x14 --json", {"--certificate", scratch.path("best.json")})).json();
    certificate = Json::parse(read_file(scratch.path("best.json")));
  }
  EXPECT_EQ(bounds["paper"], "7/12");
  EXPECT_EQ(checked(certificate).json()["lower"], bounds["lower"]);
  EXPECT_EQ(checked(certificate, "--bids 1x14,5").status, 0);
  EXPECT_THAT(checked(certificate, "--bids 5,1x15").out, HasSubstr("for other bids"));
  EXPECT_THAT(run(words("optimal --bids 50,1x99 --grid 20")).out, HasSubstr("coarser grid"));
}

TEST(OptimalCommand, OpensAStoredCertificateAndRejectsAnyTampering) {
  const Json honest = Json::parse(stored_certificate);
  ASSERT_EQ(checked(honest).out, R"({"valid":true,"fault":null,"bids":"3,1x8","lower":"6/7","upper":"6/7"})"
                                 "\n");
  const std::vector<std::tuple<const char*, Json, const char*>> tamperings = {
      {"/lower", "7/8", "lower bound"},        {"/upper", "5/6", "upper bound"},
      {"/bids/0/0", "4", "lower bound"},       {"/stops/0", 2, "stops"},
      {"/waits", Json::array(), "one law"},    {"/waits/0/0/1", "1/2", "sum 1"},
      {"/waits/0/1/0", 5, "lower bound"},      {"/supplies/0/0", 1, "upper bound"},
      {"/supplies/0/0", 0, "supplies"},        {"/supplies/0/1", "-1/2", "supplies"},
      {"/supplies", Json::array(), "supplies"}};
  for (const auto& [place, value, fault] : tamperings) {
    Json tampered = honest;
    tampered[Json::json_pointer(place)] = value;
    const Ran ran = checked(tampered);
    EXPECT_EQ(ran.status, 1) << place;
    EXPECT_THAT(ran.out, HasSubstr(fault)) << place;
  }
  Json out_of_order = honest;
  out_of_order.update(
      Json::parse(R"({"bids":[["12",1],["5",2],["3",2]],"stops":[1,3,5],"waits":[[[2,"1"]],[[1,"1"]]]})"));
  EXPECT_THAT(checked(out_of_order).out, HasSubstr("later wait is shorter"));
  for (const char* place : {"/format", "/version", "/bids/0", "/waits/0/0"}) {
    Json malformed = honest;
    malformed[Json::json_pointer(place)] = 2;
    EXPECT_EQ(checked(malformed).status, 2) << place;
  }
}

TEST(Policies, ServeEveryCommand) {
  EXPECT_EQ(run(words("analyze --bids 5,1x14 --policy mixture --json")).json()["worst"]["ratio"], "2/3");
  EXPECT_EQ(run(words("analyze --bids 5,1x14 --policy optimal --json")).json()["worst"]["ratio"],
            run(words("optimal --bids 5,1x14 --json")).json()["lower"]);
  expect_refused(words("analyze --bids 5,1x14 --policy optimal --model fractional"), "whole copies only");
  EXPECT_THAT(run(words("allocate --bids 5,1x14 --supply 9 --policy mixture --waits never")).out,
              HasSubstr("ADDDDDDDD"));
  EXPECT_EQ(
      run(words("allocate --bids 3,1x3 --supply 6 --policy optimal --waits 1 --json")).json()["decisions"],
      "ADAADD");
  expect_refused(words("allocate --bids 3,1x3 --supply 6 --policy optimal --waits 1,2"), "needs 1 wait(s)");
  for (const std::string policy : {"mixture", "optimal"}) {
    EXPECT_EQ(run(words("audit --reports 20000 --policy " + policy)).status, 0);
    const std::string auction = "auction --bidders A=5,1x6;B=2x3;C=1x3 --supply 8 --seed 3 --exact --policy ";
    EXPECT_NE(run(words(auction + policy + " --json")).json()["expected_revenue"],
              run(words(auction + "paper --json")).json()["expected_revenue"]);
    EXPECT_THAT(run(words(auction + policy)).out, HasSubstr("theorem is for the paper's policy"));
  }
}

TEST(SearchCommand, ReportsTheLowestOptimumOnAnyNumberOfThreads) {
  const std::string command = "search --small 5 --restarts 3 --steps 9 --units 20 ";
  EXPECT_EQ(run(words(command + "--json --jobs 1")).out, run(words(command + "--json --jobs 3")).out);
  EXPECT_THAT(run(words(command + "--shard 0/2")).out, HasSubstr("not below e/(e+1)"));
  expect_refused(words("search --shard 3/2"), "from 0 to 2");
  expect_refused(words("search --shard 3"), "like 3/8");
}

TEST(SearchCommand, SaysHowManyBidsAPolicyMetAndExitsZero) {
  const Ran ran = run(words("search --policy paper --small 1 --restarts 1 --steps 2 --units 2"));
  EXPECT_EQ(ran.status, 0);
  EXPECT_THAT(ran.out, HasSubstr("Tried 8 lists of bids"));
}

TEST(SearchCommand, KeepsItsBestWhenInterrupted) {
  const Scratch scratch;
  const auto interrupter = std::async(std::launch::async, [&] {
    while (!std::filesystem::exists(scratch.path("best.json"))) std::this_thread::yield();
    kill(getpid(), SIGINT);
  });
  const Json result =
      run(words("search --json --restarts 1e9", {"--certificate", scratch.path("best.json")})).json();
  EXPECT_EQ(result["interrupted"], true);
  EXPECT_EQ(run(words("optimal --json", {"--check", scratch.path("best.json")})).json()["upper"],
            result["lowest"]["upper"]);
}

}  // namespace
}  // namespace peakwait
