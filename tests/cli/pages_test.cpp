#include "peakwait/bidfile/text.hpp"
#include "peakwait/report/html.hpp"
#include "peakwait/text/escape.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

std::string page_from(const std::string& command, const std::string& input = "") {
  const Scratch scratch;
  const Ran ran = run(words(command, {"--html", scratch.path("page.html")}), input);
  EXPECT_EQ(ran.status, 0) << ran.err;
  std::string page = read_file(scratch.path("page.html"));
  for (const char* unwanted : {"<script", "http", "src=", "nan ", "inf "})
    EXPECT_THAT(page, Not(HasSubstr(unwanted))) << command;
  return page;
}

TEST(AnalysisPage, HasEveryPictureAndTheProof) {
  const std::string page = page_from("analyze --bids 10,1x40 --supply 11");
  for (const char* part : {"recovery points", "against OPT", "worst: 0.545455 at 11", "X, at supply 11",
                           "case-2a", "D<sub>i−1</sub>"}) {
    EXPECT_THAT(page, HasSubstr(part));
  }
  for (const std::string other : {"0", "1", "1e12,1x3e12 --model fractional", "5,1x14 --policy optimal",
                                  "5,1x14 --policy mixture --supply 0"}) {
    EXPECT_THAT(page_from("analyze --bids " + other), HasSubstr("The competitive ratio"));
  }
  expect_refused(words("analyze --bids 1 --html /no/such/page.html"), "cannot write");
}

TEST(Chart, StaysSmallAndKeepsItsExtremes) {
  Series flat{"", "red", Series::Shape::line, {}};
  for (int x = 0; x < 200'000; ++x) flat.points.push_back({static_cast<double>(x), 50.0 + x % 3});
  flat.points[12'345].y = 0;
  flat.points[123'456].y = 100;
  const std::string html = to_html({"", "", "", {flat}});
  EXPECT_LT(html.size(), 30'000);
  EXPECT_THAT(html, HasSubstr("L105.7 235.0"));
  EXPECT_THAT(html, HasSubstr("L355.2 22.6"));
}

TEST(AnalysisPage, BlamesThePaperOnlyForItsOwnErrors) {
  const std::string page = page_from("analyze --bids 12,5,5,3,3 --supply 4");
  EXPECT_THAT(page, HasSubstr("right as printed"));
  EXPECT_THAT(page, Not(HasSubstr("class=\"fails\"")));
  EXPECT_THAT(page_from("analyze --bids 12,5,5 --supply 3"), HasSubstr("15 = 12 fails"));
}

TEST(VerificationPage, NamesThePaperAndSaysHowToRepeatTheRun) {
  const std::string page = page_from("verify --bidders A=12;B=5,5 --jobs 1");
  for (const char* part : {"Chakraborty", "0901.1427", "made by peakwait 1.", "15 = 12 fails"})
    EXPECT_THAT(page, HasSubstr(part));
  EXPECT_THAT(page, HasSubstr("./run verify --bidders " + as_html("'A=12;B=5,5'") + " --html report.html"));
}

const char* const two_auctions = "lot,stock,price\n=1+1,3,12\n=1+1,,5\n\"<b>\x1b\"\"x\",1,7\n=1+1,3,5\n";

TEST(Each, GivesARowForEveryAuction) {
  const std::string command = "analyze - --each lot --supply-column stock";
  const Json auctions = run(words(command + " --json"), two_auctions).json()["auctions"];
  ASSERT_EQ(auctions.size(), 2);
  EXPECT_EQ(auctions[0]["auction"], "=1+1");
  EXPECT_EQ(auctions[0]["at_supply"],
            run(words("analyze --bids 12,5,5 --supply 3 --json")).json()["at_supply"]);
  EXPECT_THAT(run(words(command + " --csv"), two_auctions).out,
              HasSubstr(",3,2,3,11/15,0.733333,3,1a,15,15,11,11,11/15,0.733333\n"));
  EXPECT_THAT(run(words("analyze - --each lot --csv"), two_auctions).out, HasSubstr("0.733333,,,,,,,,\n"));
  expect_refused(words("analyze - --supply-column stock"), "line 4: the supply differs", two_auctions);
  expect_refused(words(command), "empty in every row", "lot,stock,price\nA,,1\n");
}

TEST(Names, StayTextEverywhere) {
  EXPECT_THAT(run(words("analyze - --each lot --supply 2"), two_auctions).out, HasSubstr("<b>\\x1b\"x"));
  const std::string csv = run(words("analyze - --each lot --csv"), two_auctions).out;
  EXPECT_THAT(csv, HasSubstr("\n\"'=1+1\","));
  EXPECT_THAT(csv, HasSubstr("\n\"<b>\\x1b\"\"x\","));
  EXPECT_THAT(page_from("analyze - --price-column 1 --as-is", "<script>&,x\n1,2\n"),
              HasSubstr("&lt;script&gt;&amp;"));
  EXPECT_THAT(run(words("auction - --supply 1 --seed 1"), "bidder,price\n\x1b[2J,1\n").out,
              Not(HasSubstr("\x1b")));
  EXPECT_THAT(run(words("auction --bids 1 --supply 1 --side-s \x1b[2J")).err, Not(HasSubstr("\x1b")));
}

}  // namespace
}  // namespace peakwait
