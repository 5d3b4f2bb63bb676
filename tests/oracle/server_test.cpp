#include "peakwait/oracle/server.hpp"

#include "peakwait/bidfile/text.hpp"
#include "peakwait/oracle/cases.hpp"
#include "peakwait/text/escape.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

TEST(Serve, RepliesWithAnErrorAndCarriesOn) {
  const std::string auction = R"({"op":"auction","supply":1,"bidders":)";
  const std::vector<std::pair<std::string, std::string>> bad = {
      {"{", "not JSON"},
      {R"({"supply":1E400})", "beyond the range of a double"},
      {"\xff", "not JSON"},
      {"[1]", "should be an object"},
      {std::string(33, '['), "nested more than 32"},
      {std::string(max_message_bytes + 9, ' ') + "x", "longer than 16 MiB"},
      {R"({"op":"allocate","op":"x"})", "is repeated"},
      {R"({"id":7})", R"({"id":7,"error":"\"op\" is missing"})"},
      {R"({"op":"sell"})", "no op"},
      {R"({"op":1})", "should be a string"},
      {R"({"op":"allocate","bids":"1","supply":1})", "should be a list"},
      {R"({"op":"allocate","bids":["-1"],"supply":1})", "negative"},
      {R"({"op":"allocate","bids":[true],"supply":1})", "should be a number"},
      {R"({"op":"allocate","bids":["1"],"supply":1.5})", "whole number"},
      {R"({"op":"allocate","bids":["1"],"supply":1e15})", "too large"},
      {R"({"op":"allocate","bids":["3","1","1"],"supply":1})", "need 1 wait(s)"},
      {R"({"op":"allocate","bids":["1"],"supply":1,"seed":1,"waits":[]})", "not both"},
      {R"({"op":"allocate-law","bids":["1e9","1x2e9"],"supply":1})", "too many runs"},
      {R"({"op":"analyze","bids":[],"supply":1,"model":"real"})", "model should be"},
      {auction + R"([{"id":"A","bids":[]},{"id":"A","bids":[]}],"seed":1})", "same id"},
      {auction + R"([3],"seed":1})", "should be an object"},
      {auction + R"([],"gamma":"0.2","seed":1})", "below 1/6"},
      {auction + R"([]})", "side_s"},
  };
  for (const auto& [line, cause] : bad) {
    const Ran ran =
        run({"serve"},
            line + "\n\n" + R"({"id":"next","op":"allocate","bids":[2.1,0.7,0.7],"supply":3,"waits":[1]})");
    const auto replies = split(trimmed(ran.out), '\n');
    ASSERT_EQ(replies.size(), 2) << cause;
    EXPECT_THAT(std::string(replies[0]), HasSubstr(cause));
    EXPECT_EQ(replies[1], R"({"id":"next","decisions":"ADA"})");
  }
}

TEST(Vectors, TheCommittedSetIsFresh) {
  const Scratch scratch;
  ASSERT_EQ(run({"vectors", "--out", scratch.path("new")}).status, 0);
  for (const std::string file : {"/vectors.json", "/schema.json"}) {
    EXPECT_TRUE(read_file(scratch.path("new") + file) == read_file(PEAKWAIT_ROOT "/spec/vectors" + file))
        << file << " is stale: run ./run vectors --out spec/vectors";
  }
  expect_refused({"vectors", "--out", scratch.write("a-file", "") + "/under"}, "cannot make the folder");
}

TEST(Vectors, ReachEveryCaseAndFlagUnderDistinctIds) {
  const Json file = parse_json(vectors_file());
  std::set<std::string> ids;
  std::set<std::string> cases;
  std::set<std::string> flags;
  for (const Json& vector : file["vectors"]) {
    EXPECT_TRUE(ids.insert(vector["id"]).second) << vector["id"];
    if (vector["expected"].contains("case")) cases.insert(vector["expected"]["case"]);
    flags.insert(vector["flags"].begin(), vector["flags"].end());
  }
  EXPECT_THAT(cases, ElementsAre("1a", "1b", "1c", "2a", "2b", "2c", "first", "last"));
  EXPECT_EQ(flags.size(), file["flags"].size());
  for (const std::string& flag : flags) EXPECT_TRUE(file["flags"].contains(flag)) << flag;
}

TEST(Server, EchoesAnIdAsItWasWritten) {
  for (const std::string id :
       {"1.5", "1e2", "\"1.5\"", "123456789012345678901234567890", R"([0.10,{"a":2.50}])"})
    EXPECT_EQ(answer_line(R"({"op":"allocate","bids":[1.5],"supply":1,"id":)" + id + '}'),
              "{\"id\":" + id + R"(,"decisions":"A"})");
}

TEST(Json, DoesNotEndAtANul) {
  using namespace std::string_literals;
  EXPECT_THAT(complaint([] { parse_json("{}\0junk"s); }), HasSubstr("not JSON (at byte 3)"));
}

}  // namespace
}  // namespace peakwait
