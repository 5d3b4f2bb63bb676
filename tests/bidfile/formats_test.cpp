#include "support/archives.hpp"
#include "support/files.hpp"

namespace peakwait {
namespace {

const std::string two_bids = "price,qty\n8,2\n5,3\n";

TEST(Packed, IsKnownByItsContent) {
  const Files download = {
      {"README.txt", "hello"}, {"data/bids.csv", two_bids}, {"__MACOSX/data/bids.csv", "x"}};
  const std::string gzip = packed({{"", two_bids}}, "raw", "gzip");
  for (const std::string& file :
       {gzip, packed({{"", two_bids}}, "raw", "xz"), packed({{"", two_bids}}, "raw", "bzip2"),
        packed(download, "zip"), packed(download, "ustar", "gzip"), packed({{"bids.gz", gzip}}, "zip"),
        packed({{"", "price,qty\n8,2\n"}}, "raw", "gzip") + packed({{"", "5,3\n"}}, "raw", "gzip")}) {
    EXPECT_EQ(profile_in(file), "8x2,5x3");
  }
  const std::string several = packed({{"a.csv", "1\n"}, {"b.csv", "2\n"}}, "zip");
  EXPECT_THAT(refusal(several), HasSubstr(R"(--sheet: "a.csv", "b.csv")"));
  EXPECT_EQ(profile_in(several, {.sheet = "b.csv"}), "2");
  EXPECT_THAT(refusal(packed({{"content.xml", ""}}, "zip")), HasSubstr("save the sheet"));
  EXPECT_THAT(refusal(two_bids, {.sheet = "x"}), HasSubstr("one table of text"));
}

TEST(Packed, IsRefusedIfDamagedOrTooLarge) {
  for (const char* filter : {"gzip", "xz", "bzip2"}) {
    const std::string whole = packed({{"", two_bids}}, "raw", filter);
    EXPECT_THAT(refusal(whole.substr(0, whole.size() - 9)), HasSubstr("damaged or cut short")) << filter;
  }
  std::string wrong_checksum = packed({{"", two_bids}}, "raw", "gzip");
  ++wrong_checksum[wrong_checksum.size() - 6];
  EXPECT_THAT(refusal(wrong_checksum), HasSubstr("damaged"));
  const std::string mebibyte = packed({{"", std::string(1U << 20U, '1')}}, "raw", "gzip");
  std::string bomb;
  for (int k = 0; k < 5000; ++k) bomb += mebibyte;
  EXPECT_THAT(refusal(bomb), HasSubstr("unpacks to more than the limit of 256 MiB"));
  std::string onion = two_bids;
  for (int k = 0; k < 6; ++k) onion = packed({{"", onion}}, "raw", "gzip");
  EXPECT_THAT(refusal(onion), HasSubstr("times over"));
}

std::string sheet_with(const std::string& price_cell) {
  return R"(<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row><row r="4">)" +
         price_cell + R"(<c r="D4"><v>2</v></c><c r="F4" t="b"><v>1</v></c></row>)";
}

TEST(Workbook, ReadsWhatWasTyped) {
  const auto with = [](const std::string& cell) {
    return workbook({{"Bids", sheet_with(R"(<c r="B4" )" + cell + "</c>")}});
  };
  EXPECT_EQ(profile_in(with("><v>2.2999999999999998</v>")), "2.3x2");
  EXPECT_EQ(profile_in(with("><v>1.0000000000000001E-5</v>")), "0.00001x2");
  EXPECT_EQ(profile_in(with(R"(s="2"><f>1+1</f><v>2</v>)")), "2x2");
  EXPECT_EQ(profile_in(with("><v>1.234</v>"), {.decimal = DecimalMark::comma}), "1.234x2");
  EXPECT_EQ(profile_in(with(R"(t="inlineStr"><is><t>1,5 kr</t></is>)")), "1.5x2");
  EXPECT_THAT(refusal(with(R"(s="1"><v>45413</v>)")),
              HasSubstr("row 4: the price \"2024-05-01\" is not a number"));
  EXPECT_THAT(refusal(with(R"(t="e"><v>#DIV/0!</v>)")), HasSubstr("is not a number"));
  EXPECT_THAT(refusal(with("><f>A1</f>")), HasSubstr("a formula with no stored value"));
  EXPECT_THAT(refusal(with(R"(t="s"><v>9</v>)")), HasSubstr("lacks"));
  EXPECT_THAT(refusal(with("><v>1")), HasSubstr("is damaged"));
  EXPECT_THAT(refusal(workbook({{"A", sheet_with(R"(<c r="B4" s="2"><v>45413.5</v></c>)")}},
                               "[$-407]d. mmm h:mm:ss.0")),
              HasSubstr("2024-05-01 12:00:00"));
}

TEST(Workbook, SaysWhenItLeavesASheetOfBidsOut) {
  const std::pair<std::string, std::string> cover = {
      "About", R"(<row><c t="inlineStr"><is><t>Bids</t></is></c></row>)"};
  const auto week = [](const std::string& name) {
    return std::pair(name, sheet_with(R"(<c r="B4"><v>)" + name + "</v></c>"));
  };
  EXPECT_EQ(notes_on(workbook({cover, week("7")})), "");
  const std::string two = workbook({cover, week("7"), week("8")});
  EXPECT_EQ(profile_in(two), "7x2");
  EXPECT_THAT(notes_on(two), HasSubstr("\"8\"; choose with --sheet"));
  EXPECT_EQ(profile_in(two, {.sheet = "8"}), "8x2");
  EXPECT_THAT(refusal(two, {.sheet = "Abut"}), HasSubstr("the nearest is \"About\""));
}

TEST(JsonBids, AreFoundInEachUsualShape) {
  for (const char* file : {
           R"([{"price":8,"qty":2},{"qty":"3","price":5.0,"tags":["a"],"who":{"id":1}}])",
           "{\"price\":8,\"qty\":2}\n\n{\"price\":5,\"qty\":3}\n",
           R"({"status":[1],"data":{"orders":[{"price":8,"qty":2},{"price":5,"qty":3}]}})",
           R"({"result":{"XBT":{"asks":[["9","1",17]],"bids":[["8","2",17],["5","3",18]]}}})",
           R"({"data":[{"Bids":[{"px":"8","amount":2},{"px":"5","amount":3}],"Asks":[]}]})",
           R"({"b":[[8,2],[5,3]],"a":[[9,1]]})",
           R"({"bids":{"8":"2","5":"3"},"asks":{"9":"1"}})",
           R"({"bids":[[8,2],[5,3]]})",
           R"([["price","qty"],[8,2],[5,3]])",
           R"({"price":[8,5],"qty":[2,3]})",
           R"({"price":{"0":8,"1":5},"qty":{"0":2,"1":3}})",
           R"({"columns":["qty","price"],"index":[0,1],"data":[[2,8],[3,5]]})",
           "[8, 5, 8, 5, 5]",
       }) {
    EXPECT_EQ(profile_in(file), "8x2,5x3") << file;
    EXPECT_EQ(notes_on(file), "") << file;
  }
  EXPECT_EQ(bidders_in(R"({"bidders":[{"id":"A","bids":["3",1]},{"id":"B","bids":[2]}]})"), "A=3,1;B=2");
  EXPECT_EQ(profile_in(R"({"price":0.30000000000000004})"), "0.30000000000000004");
  EXPECT_EQ(profile_in("[Tender 7]\nprice\n3\n"), "3");
}

TEST(JsonBids, AreNotGuessedAt) {
  const std::string snapshots = "{\"bids\":[[8,2]],\"asks\":[]}\n{\"bids\":[[7,1]],\"asks\":[]}\n";
  EXPECT_THAT(refusal(snapshots), HasSubstr(R"(--sheet: "1.bids", "2.bids")"));
  EXPECT_EQ(profile_in(snapshots, {.sheet = "2.bids"}), "7");
  EXPECT_THAT(refusal(snapshots, {.sheet = "3"}), HasSubstr("there is no list"));
  EXPECT_THAT(refusal(R"({"asks":[[9,1]]})"), HasSubstr("no list of records"));
  EXPECT_THAT(refusal(R"([{"price":8},{"price":null}])"), HasSubstr("record 2: the price is missing"));
  EXPECT_THAT(refusal("{\"price\":8}\n{\"price\":\n"), HasSubstr("line 2: it is not JSON"));
  for (const char* wrapped : {"// lot 7\n\n[{\"price\":8}]", "# Bids\n```json\n[8,5]\n```\n"})
    EXPECT_THAT(refusal(wrapped), HasSubstr("line 3: JSON starts here"));
  EXPECT_EQ(profile_in("# Bids\n[Tender 7]\nprice\n8\n"), "8");
  EXPECT_THAT(refusal(R"([{"price":8,"price":9}])"), HasSubstr("repeated"));
  EXPECT_THAT(refusal(R"({"price":{"0":8,"1":5},"qty":{"1":2,"0":3}})"), HasSubstr("the same rows"));
}

}  // namespace
}  // namespace peakwait
