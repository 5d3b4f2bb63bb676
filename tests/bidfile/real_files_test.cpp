// Each file of inputs/ is made up, after a fault that a real file showed.

#include "support/command.hpp"

namespace peakwait {
namespace {

Ran on_input(const std::string& file, const std::string& line) {
  return run(words(line + " --json", {PEAKWAIT_ROOT "/tests/bidfile/inputs/" + file}));
}

/// The units, the prices, OPT and the notes.
std::string reading_of(const std::string& file, const std::string& flags = "") {
  const Json result = on_input(file, "analyze" + (flags.empty() ? "" : ' ' + flags)).json();
  std::string text = result["units"].dump() + " at " + result["levels"].dump();
  if (!result["at_supply"].is_null()) text += ", OPT " + result["at_supply"]["opt"].get<std::string>();
  for (const Json& note : result["read"]["notes"]) text += '\n' + note.get<std::string>();
  return text;
}

TEST(RealFiles, AreReadRightlyAndWithoutANote) {
  for (const auto& [file, flags, reading] : std::vector<std::array<std::string, 3>>{
           {"qty-unit.csv", "--supply 18 --bidder-column User", "18 at 2, OPT 84"},
           {"qty-bond.csv", "--price-column 3 --quantity-column 2", "10000 at 2"},
           {"asks-as-bids.csv", "--supply 5 --where side=bid", "9 at 2, OPT 245"},
           {"budget-no-bidder.csv", "--where Keyword=jam --supply 10 --bidder-column 1", "168 at 20, OPT 8"},
           {"raised-bids.csv", "--keep highest --supply 4", "2 at 2, OPT 60"},
           {"thousands-point.csv", "--decimal comma --supply 1", "3 at 3, OPT 12000"},
           {"book.json", "", "5 at 2"},
           {"bids.csv.gz", "", "5 at 2"},
           {"bids.xlsx", "--supply 10", "10 at 2, OPT 11"},
           {"bids.xlsx", "--supply 1", "10 at 2, OPT 23/10"},
           {"currency-real.csv", "--supply 1", "2 at 2, OPT 2400"},
           {"currency-naira.csv", "--supply 1", "2 at 2, OPT 2400"},
           {"repeated-header.tsv",
            "--price-column Offer --where 3=subjects --bidder-column none --where Period=2", "2 at 2"},
           {"negative-quantity.csv", "--skip-invalid", "9 at 2"},
           {"lot-chain.csv", "--lot 0.001", "1875 at 3"},
           {"first-row.csv", "--skip-invalid", "2 at 2"},
           {"merged-lot.xlsx", "--where lot=North --supply 4", "4 at 2, OPT 28"},
           {"updated.tar", "--sheet bids.csv --supply 3", "3 at 3, OPT 600"},
           {"amount-and-count.json", "--quantity-column 1 --supply 100", "125 at 3, OPT 900"},
           {"cumulative.csv", "--quantity-column 3 --supply 100 --cumulative", "100 at 4, OPT 1200"},
           {"amount-first.json", "--price-column 2 --quantity-column 1", "8 at 2"},
           {"notes-below.xlsx", "--skip-invalid --supply 5", "5 at 2, OPT 35"},
           {"float-noise.xlsx", "", "310 at 2"},
           {"dotted-target.xlsx", "--supply 2", "2 at 2, OPT 6"},
           {"r-rownames.csv", "--supply 5", "5 at 2, OPT 20"},
           {"nan.json", "--skip-invalid", "5 at 2"},
           {"fullwidth.csv", "--supply 2", "2 at 2, OPT 18"},
           {"ladder-hints.csv", "--price-column 1,3,5 --quantity-column 2,4,6", "62 at 6"},
           {"unit-in-name.csv", "--price-column 3,4 --quantity-column 1,2", "70 at 4"},
           {"two-treatments.tsv", "--price-column Offer --where 3=subjects --where 2=1", "2 at 2"},
           {"buyorders.json", "", "9 at 1"},
           {"totals-row.xlsx", "--totals skip", "41 at 2"},
           {"totals-row.xlsx", "--totals keep", "82 at 3"},
           {"wide-one-step-curves.csv",
            "--price-column 3,5 --quantity-column 2,4 --cumulative --bidder-column 6", "6 at 2"},
           {"wide-curves.csv",
            "--price-column 6,8,10 --quantity-column 5,7,9 --cumulative --bidder-column Trader", "58 at 6"},
           {"inactive-flag.json", "--where inactive=false", "2 at 2"},
           {"total-not-unit-price.csv",
            "--price-column fee --quantity-column weight --price-is-total --supply 750",
            "750 at 3, OPT 1000"},
           {"lots-with-nested-bids.json", "--where lot=L2 --supply 2", "2 at 2, OPT 8"},
           {"lots-with-deep-bids.json", "--sheet results.1.sale.winning_bids --price-column amount",
            "2 at 2"},
           {"player-is-the-lot.csv", "--price-column Total --bidder-column Team", "7 at 6"},
           {"wide.csv", "--price-column price1,price2 --quantity-column qty1,qty2", "11 at 3"}}) {
    EXPECT_EQ(reading_of(file, flags), reading) << file;
  }
  EXPECT_EQ(on_input("negative-quantity.csv", "analyze --skip-invalid").json()["read"]["skipped"], 1);
}

TEST(RealFiles, AreRefusedWithTheFlagThatSettlesADoubt) {
  for (const auto& [file, flags, doubt] : std::vector<std::array<std::string, 3>>{
           {"qty-bond.csv", "--price-column 3", "--quantity-column "},
           {"amount-as-price.csv", "", "--quantity-column Yield"},
           {"budget-no-bidder.csv", "--where Keyword=jam --supply 10",
            "Say whose they are with --bidder-column"},
           {"asks-as-bids.csv", "", "--where side=bid"},
           {"thousands-point.csv", "", "--decimal comma"},
           {"repeated-header.tsv", "--price-column Offer --where 3=subjects", "\"Period\" seems"},
           {"cumulative.csv", "--quantity-column 3", "If so, give --cumulative"},
           {"cancelled-orders.csv", "", "--where action=created"},
           {"several-auctions.csv", "", "--each auction_id for a result for each, or --where auction_id=1"},
           {"amount-first.json", "", "give --price-column 2 --quantity-column 1"},
           {"inactive-flag.json", "", "--where inactive=false"},
           {"yield.csv", "--price-column Yield", "A lower yield is usually the better bid"},
           {"ladder-hints.csv", "--price-column 1,3 --quantity-column 2,4",
            "--price-column 1,3,5 --quantity-column 2,4,6"},
           {"unit-in-name.csv", "--price-column 3 --quantity-column 1",
            "\"Step $/MW2\" may hold further bids"},
           {"wide.csv", "--price-column price1 --quantity-column qty1", "--price-column 2,3"}}) {
    const std::string line = "analyze" + (flags.empty() ? "" : ' ' + flags);
    EXPECT_THAT(on_input(file, line).err, HasSubstr(doubt)) << file;
    EXPECT_EQ(on_input(file, line + " --as-is").status, 0) << file;
  }
  for (const auto& [file, flags, doubt] :
       std::vector<std::array<std::string, 3>>{{"bidder-na.csv", "", "named \"NA\""},
                                               {"bidder-user.csv", "", "--bidder-column User"},
                                               {"unnamed-bidder.csv", "", "--bidder-column user"},
                                               {"two-spellings.csv", "", R"("Acme" and "ACME")"},
                                               {"player-is-the-lot.csv", " --price-column Total",
                                                "--bidder-column Player or --bidder-column Team"}}) {
    for (const char* asks : {"auction --mechanism vcg", "audit --mechanism vcg"})
      EXPECT_THAT(on_input(file, asks + flags + " --supply 1").err, HasSubstr(doubt)) << file;
    EXPECT_EQ(on_input(file, "analyze" + flags).status, 0) << file;
  }
}

TEST(RealFiles, GetANoteOnWhatWasGuessedOrDropped) {
  EXPECT_THAT(reading_of("base-units.csv", "--lot 1e9 --round-down"),
              testing::AllOf(HasSubstr("2000005000 at 2\n--round-down dropped"),
                             HasSubstr("1 of them to nothing, and dropped 7000 of")));
  EXPECT_THAT(run({"analyze", PEAKWAIT_ROOT "/tests/bidfile/inputs/bidder-cp1251.csv"}).out,
              testing::ContainsRegex("\nNote: .*--encoding"));
}

TEST(RealFiles, GiveTheRightNumberOnceTheRefusalIsHeeded) {
  for (const auto& [file, cause, flags, reading] : std::vector<std::array<std::string, 4>>{
           {"two-auctions.csv", "--each auction for a result for each, or --where auction=1",
            "--where auction=1", "2 at 2, OPT 12"},
           {"buyers-and-sellers.csv", "--where side=buy", "--where side=buy", "2 at 2, OPT 18"},
           {"cancelled.csv", "--where status=valid", "--where status!=cancelled", "2 at 2, OPT 16"},
           {"demand-curve.csv", "--cumulative", "--cumulative", "100 at 8, OPT 2200"},
           {"unnamed-quantity.csv", "--quantity-column tonnes_wanted", "--quantity-column tonnes_wanted",
            "800 at 2, OPT 1000"},
           {"thousands.csv", "--decimal comma", "--decimal comma", "3 at 3, OPT 4000"},
           {"log-of-raises.csv", "--keep highest", "--keep highest", "3 at 3, OPT 54"},
           {"log-of-raises.csv", "--keep all", "--keep all", "10 at 9, OPT 100"},
           {"r-default-header.csv", R"(line 1 has "V1")", "--price-column 1,2,3", "9 at 8, OPT 72"},
           {"word-in-first-price.csv", "line 2: the price \"about 12\"", "--skip-invalid",
            "37 at 3, OPT 180"}}) {
    const Ran refused = on_input(file, "analyze --supply 100");
    EXPECT_EQ(refused.status, 2) << file;
    EXPECT_THAT(refused.err, HasSubstr(cause));
    EXPECT_THAT(reading_of(file, flags + " --supply 100"), testing::StartsWith(reading));
  }
  EXPECT_THAT(on_input("log-of-raises.csv", "analyze").err, Not(HasSubstr("--quantity-column")));
  EXPECT_EQ(on_input("unnamed-bidder.csv", "auction --mechanism vcg --supply 1 --bidder-column user")
                .json()["revenue"],
            "3");
  EXPECT_THAT(on_input("budgets-that-differ.csv", "analyze --supply 100 --each lot").err,
              HasSubstr("blank on line 4"));
  EXPECT_THAT(reading_of("budgets-in-lots.csv", "--lot 2 --supply 20"), testing::EndsWith("OPT 160"));
  EXPECT_THAT(on_input("spaces.txt", "analyze").err, HasSubstr("need a comma or a tab"));
}

TEST(Bidders, MayNotListValuesThatRise) {
  expect_refused(words("auction --supply 1 --bidders A=0,0,12;B=3"), "the values of \"A\" rise");
  EXPECT_EQ(parse_bidders("A=5,5x2,9x0,1").rows.size(), 4);
}

TEST(RealFiles, AreRefusedWithTheCause) {
  for (const auto& [file, flags, cause] : std::vector<std::array<std::string, 3>>{
           {"formula-zero.xlsx", " --skip-invalid", "save it first"},
           {"date-as-price.xlsx", "", "\"2023-03-15 12:00:00\" is not a number"},
           {"totals-row.xlsx", "", "row 4: the workbook has this as a totals row; pass --totals skip"},
           {"base-units.csv", "", "a larger --lot"},
           {"base-units.csv", " --lot 1e9", "--round-down"},
           {"whole-line-quoted.csv", "", "each whole line is in quotes"},
           {"lots-with-nested-bids.json", "", "give --each"},
           {"lots-with-deep-bids.json", " --sheet results.1.sale.winning_bids",
            "Name it with --price-column"},
           {"lots-with-deep-bids.json", "", "a list within the records with --sheet"},
           {"cut-second-stream.bz2", "", "cut short"},
           {"amount-and-count.json", "", R"(Both "amount" and "count")"},
           {"two-treatments.tsv", " --price-column Offer --where 3=subjects",
            "line 4: another header starts here; pick one table with --where"}}) {
    const Ran ran = on_input(file, "analyze" + flags);
    EXPECT_EQ(ran.status, 2) << file;
    EXPECT_THAT(ran.err, HasSubstr(cause));
  }
}

TEST(RealFiles, HaveTheirUnusedColumnsListed) {
  const Json read = on_input("cancelled-orders.csv", "analyze --as-is").json()["read"];
  EXPECT_EQ(read["unused"], Json::array({"id", "action"}));
  EXPECT_THAT(read["how"].get<std::string>(), HasSubstr(R"(unused "id", "action")"));
  EXPECT_EQ(on_input("fullwidth.csv", "analyze").json()["read"]["unused"], Json::array());
}

TEST(RealFiles, GiveAnAuctionForEachListOfBids) {
  const Json report = on_input("lots-with-nested-bids.json", "analyze --each lot").json();
  ASSERT_EQ(report["auctions"].size(), 2);
  for (const Json& row : report["auctions"]) EXPECT_EQ(row["units"], 2);
}

TEST(RealFiles, KeepEachBidderWhole) {
  const std::string vcg = "auction --mechanism vcg --supply ";
  EXPECT_EQ(on_input("escaped-cr.xlsx", vcg + '2').json()["revenue"], "6");
  EXPECT_EQ(on_input("merged-bidder.xlsx", vcg + '4').json()["revenue"], "20");
  EXPECT_EQ(on_input("bidder-user.csv", vcg + "4 --bidder-column User").json()["revenue"], "20");
  EXPECT_EQ(on_input("bidder-nbsp.csv", "auction --supply 1").json()["copies"].size(), 2);
  EXPECT_TRUE(on_input("bidder-cp1251.csv", "auction --supply 1 --encoding cp1251")
                  .json()["copies"]
                  .contains("Ольга"));
}

TEST(RealFiles, CostOneTryEach) {
  EXPECT_THAT(on_input("lot-chain.csv", "analyze").err, HasSubstr("--lot 0.001"));
  EXPECT_THAT(on_input("many-columns.csv", "analyze --price-column bid").err,
              HasSubstr("and 5 more, not shown; the nearest is \"game.1.player.bid\""));
  EXPECT_THAT(on_input("first-row.csv", "analyze").err,
              HasSubstr("line 1: the price is missing; --skip-invalid"));
  EXPECT_THAT(on_input("asks-as-bids.csv", "analyze --where side=Bids").err,
              HasSubstr("the nearest is \"bid\""));
  expect_refused(words("allocate --bids 12,5,5 --supply 1 --waits 1,2"),
                 "--waits: these bids have 2 peak(s)");
  expect_refused(words("auction --bidders A=1;B=5,1x4 --supply 1 --side-s A"), "--waits-t, for the run on T");
}

TEST(SideS, NamesAnyBidderOrNone) {
  const auto side = [](const std::string& ids) {
    return run(
        {"auction", "--bidders", "Smith, J=3;Smith=2;B=1", "--supply", "2", "--side-s=" + ids, "--json"});
  };
  EXPECT_EQ(side("B,Smith, J").json()["side_s"], Json({"Smith, J", "B"}));
  EXPECT_EQ(side("Smith,\"Smith, J\"").json()["side_s"], Json({"Smith, J", "Smith"}));
  EXPECT_THAT(parse_ids("a,b,\"a,b\"", parse_bidders("a=1;b=1;a,b=1").bidders()),
              ElementsAre("a", "b", "a,b"));
  EXPECT_EQ(side("").json()["side_s"], Json::array());
  EXPECT_THAT(side("B,Smyth").err, HasSubstr("\"Smyth\" is not a bidder"));
  expect_refused(words("auction --supply 1 --bidders \xf7\xbf\xbf\xbf=1"), "UTF-8");
}

}  // namespace
}  // namespace peakwait
