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
           {"qty-unit.csv", "--supply 18", "18 at 2, OPT 84"},
           {"qty-bond.csv", "--price-column 3 --quantity-column 2", "10000 at 2"},
           {"asks-as-bids.csv", "--supply 5 --where side=bid", "9 at 2, OPT 245"},
           {"budget-no-bidder.csv", "--where Keyword=jam --supply 10 --bidder-column 1", "20 at 2, OPT 8"},
           {"raised-bids.csv", "--keep highest --supply 4", "2 at 2, OPT 60"},
           {"thousands-point.csv", "--decimal comma --supply 1", "3 at 3, OPT 12000"},
           {"book.json", "", "5 at 2"},
           {"bids.csv.gz", "", "5 at 2"},
           {"bids.xlsx", "--supply 10", "10 at 2, OPT 11"},
           {"bids.xlsx", "--supply 1", "10 at 2, OPT 23/10"},
           {"currency-real.csv", "--supply 1", "2 at 2, OPT 2400"},
           {"currency-naira.csv", "--supply 1", "2 at 2, OPT 2400"},
           {"repeated-header.tsv", "--price-column Offer --where 3=subjects", "4 at 3"},
           {"negative-quantity.csv", "--skip-invalid", "9 at 2"},
           {"lot-chain.csv", "--lot 0.001", "1875 at 3"},
           {"first-row.csv", "--skip-invalid", "2 at 2"},
           {"wide.csv", "--price-column price1,price2 --quantity-column qty1,qty2", "11 at 3"}}) {
    EXPECT_EQ(reading_of(file, flags), reading) << file;
  }
  EXPECT_EQ(on_input("negative-quantity.csv", "analyze --skip-invalid").json()["read"]["skipped"], 1);
}

TEST(RealFiles, GetANoteWithTheFlagThatSettlesIt) {
  for (const auto& [file, flags, note] : std::vector<std::array<std::string, 3>>{
           {"qty-bond.csv", "--price-column 3", "--quantity-column 2 "},
           {"amount-as-price.csv", "", "\"Yield\" is numeric and unused"},
           {"budget-no-bidder.csv", "--where Keyword=jam --supply 10",
            "OPT 8\ncolumn 1 was taken for the bidders"},
           {"asks-as-bids.csv", "", "--where side=bid"},
           {"thousands-point.csv", "", "--decimal comma"},
           {"bidder-na.csv", "", "named \"NA\""},
           {"bidder-cp1251.csv", "", "--encoding"},
           {"wide.csv", "--price-column price1 --quantity-column qty1", "--price-column 2,3"}}) {
    EXPECT_THAT(reading_of(file, flags), HasSubstr(note));
  }
  EXPECT_THAT(run({"analyze", PEAKWAIT_ROOT "/tests/bidfile/inputs/bidder-na.csv"}).out,
              HasSubstr("\nNote: All rows named"));
}

TEST(RealFiles, KeepEachBidderWhole) {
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
  expect_refused(words("auction --bidders A=1;B=5,1x4 --supply 1 --side-s A"), "--waits-t: in T");
}

TEST(SideS, NamesAnyBidderOrNone) {
  const auto side = [](const std::string& ids) {
    return run(
        {"auction", "--bidders", "Smith, J=3;Smith=2;B=1", "--supply", "2", "--side-s=" + ids, "--json"});
  };
  EXPECT_EQ(side("B,Smith, J").json()["side_s"], Json({"Smith, J", "B"}));
  EXPECT_EQ(side("Smith,\"Smith, J\"").json()["side_s"], Json({"Smith, J", "Smith"}));
  EXPECT_EQ(side("").json()["side_s"], Json::array());
  EXPECT_THAT(side("B,Smyth").err, HasSubstr("\"Smyth\" is not a bidder"));
  expect_refused(words("auction --supply 1 --bidders \xf7\xbf\xbf\xbf=1"), "UTF-8");
}

}  // namespace
}  // namespace peakwait
