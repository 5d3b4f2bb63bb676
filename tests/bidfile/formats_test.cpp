#include "peakwait/bidfile/cell_number.hpp"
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

TEST(Packed, HasEveryStreamReadOrIsRefused) {
  for (const char* filter : {"gzip", "xz", "bzip2"}) {
    const std::string first = packed({{"", "price,qty\n8,2\n"}}, "raw", filter);
    const std::string second = packed({{"", "5,3\n"}}, "raw", filter);
    EXPECT_EQ(profile_in(first + second + std::string(8, '\0')), "8x2,5x3") << filter;
    for (std::size_t size = 1; size < second.size(); ++size)
      EXPECT_THAT(refusal(first + second.substr(0, size)), HasSubstr("cut short")) << filter << size;
    EXPECT_THAT(refusal(first + 'X' + second.substr(1)), HasSubstr("damaged")) << filter;
  }
}

TEST(Packed, HasTheFilesOfTarsThatWereJoined) {
  EXPECT_THAT(refusal(packed({{"a.csv", "1\n"}}, "ustar") + packed({{"b.csv", "2\n"}}, "ustar")),
              HasSubstr(R"("a.csv", "b.csv")"));
}

TEST(Packed, GivesTheLastFileOfAName) {
  for (const char* format : {"ustar", "zip"})
    EXPECT_EQ(profile_in(packed({{"bids.csv", "1\n"}, {"./bids.csv", "2\n"}}, format)), "2");
}

std::string sheet_with(const std::string& price_cell) {
  return R"(<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row><row r="4">)" +
         price_cell + R"(<c r="D4"><v>2</v></c><c r="F4" t="b"><v>0</v></c></row>)";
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

TEST(Workbook, JoinsAValueThatACommentOrCdataSplits) {
  for (const std::string digits : {"1<!-- and -->25", "1<![CDATA[2]]>5", "<![CDATA[12]]><?pi?>5"}) {
    for (const std::string& cell :
         {"><v>" + digits + "</v>", R"(t="inlineStr"><is><t>)" + digits + "</t></is>"})
      EXPECT_EQ(profile_in(workbook({{"A", sheet_with(R"(<c r="B4" )" + cell + "</c>")}})), "125x2") << cell;
  }
}

TEST(Packed, HasNamesInCodePage437OrInUtf8) {
  for (const char* stored : {"Geb\x81hr.csv", "Gebühr.csv"}) {
    const std::string stand_in(std::strlen(stored), 'x');
    std::string zip = packed({{stand_in, "7\n"}, {"b.csv", "2\n"}}, "zip");
    while (zip.find(stand_in) != std::string::npos) zip.replace(zip.find(stand_in), stand_in.size(), stored);
    EXPECT_EQ(profile_in(zip, {.sheet = "Gebühr.csv"}), "7");
  }
}

TEST(Workbook, KnowsADateByAnyFormat) {
  const auto in_format = [](const char* format) {
    return workbook({{"A", sheet_with(R"(<c r="B4" s="2"><v>1.5</v></c>)")}}, format);
  };
  for (const char* date :
       {"[h]", "[SS].00", "MM:SS.0", "ss", "yyyy-mm-dd;0", "[$-411]ggge", "h AM/PM", "dd.mm.yy;@"})
    EXPECT_THAT(refusal(in_format(date)), HasSubstr("is not a number")) << date;
  for (const char* number :
       {"General", "0.00E+00", "[Red]0.0", "[$SEK] #,##0", "# ?/?", "0\\h", "@", "[Magenta]General"})
    EXPECT_EQ(profile_in(in_format(number)), "1.5x2") << number;
}

/// Rows of cells from column A on, and ranges to merge.
std::string merged_sheet(const std::vector<std::vector<std::string>>& rows,
                         const std::vector<std::string>& ranges = {}) {
  std::string xml;
  for (const auto& row : rows) {
    xml += "<row>";
    for (const std::string& cell : row)
      xml += is_number(cell) ? "<c><v>" + cell + "</v></c>"
                             : R"(<c t="inlineStr"><is><t>)" + cell + "</t></is></c>";
    xml += "</row>";
  }
  xml += "</x:sheetData><mergeCells>";
  for (const std::string& range : ranges) xml += "<mergeCell ref=\"" + range + "\"/>";
  return workbook({{"A", xml + "</mergeCells>"}});
}

TEST(Workbook, GivesAMergedValueToEachOfItsRows) {
  const std::string titled =
      merged_sheet({{"Bids"}, {"price", "qty"}, {"8", "2"}, {"99", "3"}}, {"A1:B1", "A3:A4"});
  EXPECT_EQ(profile_in(titled), "8x5");
  EXPECT_EQ(notes_on(titled), "");
  EXPECT_EQ(profile_in(merged_sheet({{"price", "qty"}, {}, {"8", "2"}, {"", ""}},
                                    {"A1:A2", "B1:B2", "A3:A4", "B3:B4"})),
            "8x2");
  EXPECT_THAT(doubts_on(merged_sheet({{"price", "qty"}, {"8", "2"}, {"5"}}, {"B2:B3"})),
              HasSubstr("merged down into row 3"));
}

TEST(Workbook, UndoesItsEscapes) {
  EXPECT_EQ(
      bidders_in(merged_sheet(
          {{"bidder", "price_x000d_"}, {"_xD83D__xDE00_", "3"}, {"_x005F_x0041_", "2"}, {"_x12_", "1"}})),
      "😀=3;_x0041_=2;_x12_=1");
}

TEST(Workbook, TakesAZeroForAPlaceholderOnlyIfItAwaitsCalculation) {
  const std::string rows = R"(<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>lots</t></is></c></row>)"
                           "<row><c><v>8</v></c><c><f>1-1</f><v>0</v></c></row><row><c><f>2+3</f><v>5</v></"
                           "c><c><v>3</v></c></row>";
  EXPECT_EQ(profile_in(workbook({{"A", rows}})), "5x3");
  const std::string waiting = workbook({{"A", rows + R"(</x:sheetData><sheetCalcPr fullCalcOnLoad="1"/>)"}});
  EXPECT_THAT(refusal(waiting), HasSubstr("row 2: column 2 has a formula"));
  EXPECT_EQ(profile_in(waiting, {.quantity_column = "none"}), "8,5");
}

TEST(Workbook, KnowsATotalByItsFormula) {
  const auto ending_in = [](const std::string& cells) {
    return workbook({{"A", sheet_with(R"(<c r="B4"><v>8</v></c>)") + R"(<row r="5">)" + cells + "</row>"}});
  };
  const auto with_quantity = [&](const std::string& formula) {
    return ending_in(R"(<c r="B5"><v>5</v></c><c r="D5"><f>)" + formula + "</f><v>2</v></c>");
  };
  for (const std::string& file :
       {with_quantity("SUM(D3:D4)"), with_quantity("SUBTOTAL(9,$D$3:$D$4)"),
        ending_in(R"(<c r="A5"><f si="0">SUM(A3:A4)</f><v>0</v></c><c r="B5"><f si="0"/><v>8</v></c>)")}) {
    EXPECT_THAT(refusal(file), HasSubstr("row 5: the workbook has this as a totals row"));
    EXPECT_EQ(profile_in(file, {.totals = Totals::skip}), "8x2");
  }
  for (const char* bid : {"D4", "MAX(D3:D4)+1", "SUM(E5:F5)", "SUM(Other!D3:D4)", "SUM(C$3:C5)"})
    EXPECT_EQ(profile_in(with_quantity(bid)), "8x2,5x2") << bid;
}

TEST(Workbook, FindsItsPartsThroughTheirRelationships) {
  const auto link = [](const std::string& type, const std::string& target) {
    return R"(<Rs><R Id="1" Type="x/)" + type + R"(" Target=")" + target + "\"/></Rs>";
  };
  Files parts = {
      {"_rels/.rels", link("officeDocument", "/a/book.xml")},
      {"a/_rels/book.xml.rels", link("worksheet", "../b/My%20Sheet.xml")},
      {"b/my%20sheet.xml",
       R"(<w><sheetData><row><c r="B1"><v>7</v></c><c r="A1" t="str"><v>Al</v></c></row></sheetData></w>)"},
      {"a/book.xml", R"(<workbook><sheets><sheet name="S" id="1"/></sheets></workbook>)"}};
  EXPECT_EQ(bidders_in(packed(parts, "zip")), "Al=7");
  parts.back().second = "<document/>";
  EXPECT_THAT(refusal(packed(parts, "zip")), HasSubstr("a kind that is not read"));
}

TEST(Workbook, SaysWhenItLeavesASheetOfBidsOut) {
  const std::pair<std::string, std::string> cover = {
      "About", R"(<row><c t="inlineStr"><is><t>Bids</t></is></c></row>)"};
  const auto week = [](const std::string& name) {
    return std::pair(name, sheet_with(R"(<c r="B4"><v>)" + name + "</v></c>"));
  };
  EXPECT_EQ(notes_on(workbook({cover, week("7")})), "");
  const std::string two = workbook({cover, week("7"), week("8")});
  EXPECT_EQ(profile_in(two, {.as_is = true}), "7x2");
  EXPECT_THAT(doubts_on(two), HasSubstr("\"8\"; choose with --sheet"));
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
           R"({"sell_orders":[[9,1]],"buy_orders":[[8,2],[5,3]]})",
           R"({"bids":[{"price":8,"amount":2,"count":1},{"price":5,"amount":3,"count":1}],"asks":[]})",
           R"([{"price":8,"qty":2,"fee":NaN,"a":"\"NaN"},{"price":5,"qty":3,"fee":-Infinity}])",
       }) {
    EXPECT_EQ(profile_in(file), "8x2,5x3") << file;
    EXPECT_EQ(notes_on(file), "") << file;
  }
  EXPECT_EQ(bidders_in(R"({"bidders":[{"id":"A","bids":["3",1]},{"id":"B","bids":[2]}]})"), "A=3,1;B=2");
  EXPECT_EQ(profile_in(R"({"price":0.30000000000000004})"), "0.30000000000000004");
  EXPECT_EQ(profile_in("[Tender 7]\nprice\n3\n"), "3");
}

TEST(JsonBids, TakeTheNamedFieldsOfTheRecordsAroundThem) {
  const std::string file = R"([
      {"id":1,"day":"Mon","stock":3,"price":1,"sale":{"won":[{"id":7,"day":"Sun","price":9},{"id":8,"price":7}]}},
      {"id":2,"day":"Mon","stock":4,"price":1,"sale":{"won":[{"id":9,"price":6}]}}])";
  const auto books =
      read_bid_file(file, {.each_column = "id", .supply_column = "stock", .sheet = "won"}).books;
  ASSERT_EQ(books.size(), 2);
  EXPECT_EQ(Book(books[0]).leading_bids({}).bids.str(), "9,7");
  EXPECT_EQ(books[1].name, "2");
  EXPECT_EQ(books[1].supply, 4);
  EXPECT_EQ(profile_in(file, {.where = {{"stock", "4"}}, .sheet = "sale.won"}), "6");
  EXPECT_EQ(
      profile_in(
          file,
          {.quantity_column = "none", .each_column = "id", .where = {{"stock", "3", false}}, .sheet = "won"}),
      "6");
  EXPECT_EQ(profile_in(file, {.where = {{"id", "8"}}, .sheet = "1.sale.won"}), "7");
  EXPECT_THAT(refusal(file, {.each_column = "day", .sheet = "won"}), HasSubstr("give --each"));
  EXPECT_THAT(refusal(file, {.each_column = "id"}), HasSubstr("several lists"));
  EXPECT_THAT(refusal(file, {.each_column = "id", .where = {{"day", "Mon"}}, .sheet = "won"}),
              HasSubstr("both the bids"));
  EXPECT_THAT(refusal(R"([{"n":1,"won":[{"price":9}]},{"n":2,"won":[{"prize":6}]}])", {.each_column = "n"}),
              HasSubstr("record 2: the price is missing"));
}

TEST(JsonBids, AreNotGuessedAt) {
  const std::string snapshots = "{\"bids\":[[8,2]],\"asks\":[]}\n{\"bids\":[[7,1]],\"asks\":[]}\n";
  EXPECT_THAT(refusal(snapshots), HasSubstr(R"(--sheet: "1.bids", "2.bids")"));
  EXPECT_EQ(profile_in(snapshots, {.sheet = "2.bids"}), "7");
  EXPECT_THAT(refusal(snapshots, {.sheet = "3"}), HasSubstr("there is no list"));
  EXPECT_THAT(refusal(R"({"SellOrders":[{"price":9}]})"), HasSubstr("only sellers"));
  EXPECT_THAT(refusal(R"({"SellOrders":[{"price":9}],"BuyOrders":[]})"), HasSubstr("no bids"));
  EXPECT_THAT(refusal(R"({"asks":[[9,1]]})"), HasSubstr("only sellers"));
  EXPECT_THAT(refusal(R"({"lot":7})"), HasSubstr("no list of records"));
  for (const char* by_bidder : {R"({"A":[3,1],"B":[2]})", R"({"a":[3,1],"b":[2]})",
                                R"({"A":[[3,1]],"B":[[2,1]]})", R"({"a":[{"price":3}],"b":[{"price":2}]})"})
    EXPECT_THAT(refusal(by_bidder), HasSubstr("several lists")) << by_bidder;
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
