#include "peakwait/text/unicode.hpp"
#include "support/files.hpp"

namespace peakwait {
namespace {

TEST(Doubts, AreNotRaisedByAnOrdinaryFile) {
  for (const char* file :
       {"1.125\n2\n1.375\n",
        "price\n4.000\n12.500\n",
        ",price\n0,5\n1,4\n",
        "Bid ID,bidder,price,createdAt\n7,Na,5,1700\n9,Bo,4,1800\n",
        "user,price,qty\nA,5,1\nB,4,1\n",
        "price,qty,fee\n5,1,0.2\n",
        "price,unit\n5,kg\n",
        "price,qty\n9,1\n8,2\n7,3\n6,4\n",
        "price,count,amount\n5,2,10\n4,3,12\n",
        "auction,price,status\nA,5,open\nA,4,open\n",
        "bidder,price,country\nA,5,CH\nA,4,CH\nA,3,CH\nB,6,DE\nB,2,DE\nB,1,DE\n",
        "price,won\n9,yes\n8,yes\n7,yes\n6,no\n5,no\n4,no\n",
        "id,bidder,price\n17,A,5\n4,B,7\n92,C,6\n",
        "Bid #,Order No,txid,Ref,price\n3,881,5512,71,5\n9,412,9177,12,7\n",
        "n,price,x\n1,5,880412\n2,9,880977\n3,7,881003\n",
        "bidder,price,t\nA,9,1700000000100\nB,8,1700000004200\nA,7,1700000009300\n",
        "bidder,price,time\nA,5,09:00\nA,7,09:00\nB,6,09:30\nB,8,09:30\n",
        "bidder,price,time\nA,5,09:00\nA,7,09:10\nB,8,09:20\nB,6,09:30\n",
        "bidder,price,qty,time\nA,5,2,09:00\nB,6,1,09:10\nA,7,3,09:20\n",
        "day,placed,price\n20240501,17.5,5\n20240502,21.25,7\n",
        ("date,bidder,price\n2024-05-01,A,5\n2024-05-01,B,9\n2024-05-01,C,7\n"
         "2024-05-02,D,8\n2024-05-02,A,4\n2024-05-02,E,6\n"),
        "date,price\n1.5.2024,5\n1.5.2024,9\n1.5.2024,7\n2.5.2024,8\n2.5.2024,4\n2.5.2024,6\n",
        "bidder,price,remarks\nA,5,2 pallets\nB,7,\nC,6,3 days\n",
        "bidder,price,comment\nA,5,cancelled her last order\nB,7,offer\nC,6,\n",
        "price,currency,reserve,side,status,lot,paid\n5,EUR,2,buy,valid,7,true\n7,EUR,2,buy,valid,7,true\n",
        "bidder,price,type\nA,5,offer\nB,7,offer\n",
        "bidder,price,status,won\nA,9,won,true\nB,7,lost,false\n",
        "customer,price,cancelled\n301,5,false\n207,7,false\n",
        "bidder,price,qty,delivery\nA,5,2,post\nB,7,1,pickup\nC,6,4,post\n",
        "price,is_buy,status,expires\n5,true,pending,2024-05-01\n7,true,pending,2024-05-01\n",
        "unit,price,qty\nABO1,5,20\nABO2,7,30\n",
        "bidder,price\nNA,5\nEU,7\n",
        "price\nR100\nR250\n"}) {
    EXPECT_EQ(doubts_on(file), "") << file;
  }
}

TEST(Doubts, RefuseTheFileUntilAFlagSettlesThem) {
  const std::vector<std::tuple<std::string, std::string, ReadOptions>> doubts = {
      {"price,wanted\n5,1\n4,2\n", "--quantity-column wanted", {.quantity_column = "none"}},
      {"price,wanted\n5,10 MW\n4,20 MW\n", "--quantity-column wanted", {.quantity_column = "none"}},
      {"price,wanted\n5,10 MW\n4,20 MW\n", "--quantity-column wanted", {.quantity_column = "2"}},
      {"price,qty\n9,1\n8,3\n7,4\n6,8\n5,9\n4,12\n3,20\n2,21\n", "--cumulative", {.cumulative = true}},
      {"price,etat\n5,Withdrawn\n4,live\n", "--where etat=live", {.where = {{"etat", "live"}}}},
      {"price,is_cancelled\n5,true\n4,false\n", "--where is_cancelled=false", {.where = {{"2", "false"}}}},
      {"price,x\n5,True\n4,False\n", "--where x=False", {.where = {{"x", "False"}}}},
      {R"([{"price":5,"gone":true},{"price":4}])", "--where gone=true or", {.where = {{"gone", ""}}}},
      {"price,Lot No\n5,A\n4,B\n3,A\n", "--each 'Lot No'", {.each_column = "Lot No"}},
      {"price,x\n9,A\n5,A\n4,A\n8,B\n7,B\n1,B\n", "--each x", {.each_column = "x"}},
      {"bidder,price,x\nP,1,A\nQ,5,A\nR,4,A\nR,8,B\nP,9,B\nQ,1,B\n", "--where x=A", {.where = {{"x", "A"}}}},
      {"traderId,price\nA,5\nA,4\nB,3\n", "--bidder-column traderId", {.bidder_column = "none"}},
      {"type,price\nSELL,5\nBUY,4\n", "--where type=BUY", {.where = {{"type", "BUY"}}}},
      {"t,price\nS,5\nB,4\n", "--where t=B", {.where = {{"t", "B"}}}},
      {"is_buy,price\ntrue,5\nfalse,4\n", "--where is_buy=", {.where = {{"is_buy", "true"}}}},
      {"price,qty,budget\n5,1,9\n4,1,\n", "--bidder-column", {.bidder_column = "none"}},
      {"price,qty\n5,12.000\n4,35\n", "--decimal comma", {.decimal = DecimalMark::point}},
      {"price,tonnes per day\n5,30\n4,20\n", "--quantity-column 'tonnes per day'", {.quantity_column = "2"}},
      {"price,qty\n7,4\n9,1\n3,20\n8,3\n5,9\n6,8\n2,21\n4,12\n", "--cumulative", {.cumulative = true}},
      {"price,state\n5,open\n4,void\n3,filled\n",
       "--where 'state!=void'",
       {.where = {{"state", "void", false}}}},
      {"side,price\nsell,5\nsell,4\n", "--where side=sell", {.where = {{"side", "sell"}}}},
      {"Side,price\nS,5\n", "--where Side=S", {.where = {{"side", "S"}}}},
      {"type,price\nASK,5\nASK,4\n", "--where type=ASK", {.where = {{"type", "ASK"}}}},
      {"is_buy,price\n0,5\n0,4\n", "--where is_buy=0", {.where = {{"is_buy", "0"}}}},
      {"status,price\nvoid,5\nvoid,4\n", "no row is a standing bid", {.where = {{"status", "void"}}}},
      {"price,qty,unit\n5,1,t\n4,200,kg\n", "--where unit=t", {.where = {{"unit", "t"}}}},
      {"Ask Price\n5\n4\n", "sellers' prices", {.price_column = "1"}},
      {"price,Currency\n5,EUR\n700,JPY\n", "--where Currency=EUR", {.where = {{"2", "EUR"}}}},
      {"price,cancelled_at\n5,\n4,2024-05-01\n", "--where cancelled_at=", {.where = {{"cancelled_at", ""}}}},
      {"user,price\nA,9\nA,5\nA,4\nB,8\nB,7\nB,1\n", "--bidder-column none", {.bidder_column = "none"}},
      {"date,price\n1/5/24,9\n1/5/24,5\n1/5/24,4\n2/5/24,8\n2/5/24,7\n2/5/24,1\n",
       "--each date",
       {.each_column = "1"}},
      {"bidder,bid,time\nA,7,2.5\nB,6,1.75\nA,5,0.25\n", "--keep highest", {.keep_highest = true}},
      {"bidder,bid,at\nA,5,31/01/2024 9:00\nA,7,01/02/2024 8:00\n", "--keep all", {.keep_all = true}},
      {"bidder,bid,x\nA,5,11:50 AM\nA,7,1:05 PM\n", "--keep all", {.keep_all = true}},
      {"user,bid,time\nA,5,1\nB,6,2\nA,7,3\n",
       "--bidder-column user and --keep highest",
       {.bidder_column = "user", .keep_highest = true}},
      {"bidder,price\nunknown,5\nunknown,4\n", "--bidder-column none", {.bidder_column = "none"}}};
  for (const auto& [file, flag, settled] : doubts) {
    EXPECT_THAT(doubts_on(file), HasSubstr(flag)) << file;
    EXPECT_EQ(doubts_on(file, settled), "") << file;
    EXPECT_EQ(notes_on(file, {.as_is = true}), "") << file;
  }
}

TEST(Doubts, AreListedAllAtOnce) {
  const std::string said = doubts_on(
      "lot,side,status,user,price,tonnes\n1,buy,valid,A,5,20\n1,sell,valid,A,9,35\n2,buy,cancelled,B,4,10\n");
  for (const char* flag : {"--each lot", "--where side=buy", "--where status=valid", "--bidder-column user",
                           "--quantity-column tonnes", "--as-is"})
    EXPECT_THAT(said, HasSubstr(flag));
}

TEST(Doubts, AboutWhoBidsStopOnlyWhatAsks) {
  const ReadOptions prices_only{.asks_who_bids = false};
  EXPECT_EQ(
      doubts_on("user,price,time\nA,9,9:00\nA,5,9:00\nA,4,9:00\nB,8,9:05\nB,7,9:05\nB,1,9:05\n", prices_only),
      "");
  EXPECT_EQ(profile_in("bidder,price\nMüller,9\nMÜLLER,5\n", prices_only), "9,5");
  EXPECT_THAT(doubts_on("bidder,price\nMüller,9\nMÜLLER,5\n"), HasSubstr("two bidders"));
  EXPECT_THAT(doubts_on("bidder,price,budget\nAl,9,20\nAL,5,\n", prices_only), HasSubstr("two bidders"));
  EXPECT_THAT(doubts_on("bidder,price\nAl,9\nAL,5\n", {.keep_highest = true, .asks_who_bids = false}),
              HasSubstr("two bidders"));
  EXPECT_THAT(
      doubts_on("user,price,qty\nA,9,1\nB,8,2\nA,5,3\n", {.cumulative = true, .asks_who_bids = false}),
      HasSubstr("--bidder-column user"));
}

TEST(Doubts, SeeTheRowsThatAFlagDrops) {
  EXPECT_THAT(doubts_on("lot,bidder,price\n1,A,5\n1,B,4\n2,A,9\n2,B,8\n", {.keep_highest = true}),
              HasSubstr("--each lot"));
  EXPECT_THAT(doubts_on("side,price\nbuy,5\nBuy,4\n", {.where = {{"side", "buy"}}}),
              HasSubstr("drops \"Buy\""));
  EXPECT_THAT(doubts_on("price\n5\nAsks\n6\n", {.skip_invalid = true}), HasSubstr("heading"));
}

TEST(Doubts, SeeTheRowsThatAFlagLeaves) {
  const ReadOptions standing{.where = {{"status", "cancelled", false}}};
  const std::string file = "status,price\ncancelled,9\npending,5\nheld,4\n";
  EXPECT_EQ(profile_in(file, standing), "5,4");
  EXPECT_THAT(read_bid_file(file, standing).unused, testing::IsEmpty());
  EXPECT_THAT(doubts_on(file + "Cancelled,8\n", standing), HasSubstr("keeps \"Cancelled\""));
  EXPECT_THAT(doubts_on(file + "withdrawn,8\n", standing), HasSubstr("--where 'status!=withdrawn'"));
  EXPECT_THAT(doubts_on("lot,price\nA,5\nB,4\nB,3\nC,2\n", {.where = {{"lot", "C", false}}}),
              HasSubstr("--each lot"));
  EXPECT_THAT(doubts_on("lot,side,price\nA,buy,5\nB,sell,4\n", {.where = {{"lot", "B"}}}),
              HasSubstr("side=sell"));
}

TEST(Budgets, OnRowsThatAreDroppedNeedABidder) {
  const std::string file = "a,b,word,price,budget\nP,p,x,3,6\nP,p,y,2,\nQ,q,x,4,8\nQ,q,y,1,\n";
  EXPECT_THAT(doubts_on(file, {.where = {{"word", "y"}}, .asks_who_bids = false}),
              HasSubstr("--bidder-column"));
  EXPECT_EQ(bidders_in(file, {.bidder_column = "a", .where = {{"word", "y"}}}), "P=2x9@6;Q=1x9@8");
}

TEST(Budgets, CarryToOtherAuctionsInAnyOrderOfTheRows) {
  std::vector<std::string> rows = {"x,A,9,2,5\n", "y,A,8,2,5.0\n", "z,A,7,2,\n", "z,B,6,1,\n"};
  do {
    const std::string file = fmt::format("lot,bidder,price,qty,budget\n{}", fmt::join(rows, ""));
    EXPECT_THAT(bidders_in(file, {.where = {{"lot", "z"}}}), HasSubstr("A=7x2@5")) << file;
    EXPECT_THAT(doubts_on(file + "w,A,1,1,6\n", {.each_column = "lot"}), HasSubstr("is blank on line"));
    EXPECT_EQ(bidders_in(file + "w,A,1,1,6\n", {.where = {{"lot", "x"}}}), "A=9x2@5");
  } while (std::ranges::next_permutation(rows).found);
}

TEST(Notes, ALotIsNotTheOnlyHintForAQuantityThatMayHaveThousands) {
  EXPECT_THAT(refusal("price,qty\n5,1.200\n4,35\n"), HasSubstr("--decimal comma"));
}

TEST(Hints, AreNotGivenWhereTheyWouldFail) {
  EXPECT_THAT(refusal("price,qty\n9,200\n8,110.00000000000001\n"), HasSubstr("10^15 units; --round-down"));
  EXPECT_THAT(refusal("price,qty\n9,many\n8,few\n"), testing::Not(HasSubstr("--skip-invalid")));
  EXPECT_THAT(doubts_on("lot,price\nA,5\n,4\nB,3\n"), HasSubstr("Fill its empty cells"));
  EXPECT_THAT(refusal("price,volume,amount\n5,10,2\n4,12,3\n"), HasSubstr("could be the quantity"));
}

TEST(Cumulative, QuantitiesBecomeWhatEachPriceAdds) {
  const ReadOptions cumulative{.cumulative = true};
  EXPECT_EQ(profile_in("price,qty\n5,7\n9,0\n5,2\n9,2\n3,7\n", cumulative), "9x2,5x5");
  EXPECT_EQ(bidders_in("bidder,price,qty\nA,9,2\nB,8,1\nA,5,3\nB,4,4\n", cumulative), "A=9x2,5;B=8,4x3");
  EXPECT_EQ(bidders_in("bidder,price,qty\nA,9,2\nB,8,3\n", cumulative), "A=9x2;B=8");
  EXPECT_THAT(doubts_on("bidder,price,qty\nA,9,2\nB,8,3\nA,5,4\n", cumulative),
              HasSubstr("also fit one curve"));
  EXPECT_THAT(refusal("price,qty\n9,3\n5,2\n", cumulative),
              HasSubstr("line 3: the quantity is less than at the higher price on line 2"));
  EXPECT_THAT(refusal("price\n9\n", cumulative), HasSubstr("--quantity-column"));
}

TEST(Cumulative, BidsAlongARowAreACurveOfTheirOwn) {
  ReadOptions wide{.price_column = "p1,p2", .quantity_column = "q1,q2", .cumulative = true};
  const std::string file = "bidder,p1,q1,p2,q2\nA,9,2,4,3\nA,7,1,5,6\n";
  EXPECT_EQ(bidders_in(file, wide), "A=9x2,7,5x5,4");
  EXPECT_THAT(refusal("p1,q1,p2,q2\n9,2,4,1\n", wide), HasSubstr("no cumulative demand"));
  EXPECT_EQ(profile_in("p1,q1,p2,q2\n9,2,0,0\n7,1,0,0\n", wide), "9x2,7");
  wide.keep_highest = true;
  EXPECT_EQ(bidders_in(file, wide), "A=9x2,4");
}

TEST(Shapes, LinesInQuotesAreToldFromCellsInQuotes) {
  for (const char* file : {"\"price,qty\"\n\"1,5\"\n", "Bids\n\"a;5\"\n\"b;4\"\n",
                           "\"a,5,1\";;\n\"b,4,2\";;\n", "bidder,price\nA,5\n\"\"\"B, C\"\",4\"\n"})
    EXPECT_THAT(refusal(file), HasSubstr("whole line is in quotes")) << file;
  EXPECT_EQ(profile_in("\"Price, net\"\n\"1,5\"\n\"2,5\"\n"), "2.5,1.5");
  EXPECT_EQ(profile_in("\"price,net\"\n\"1,5\"\n", {.delimiter = '\0'}), "1.5");
  EXPECT_THAT(notes_on("bidder,price\nA,5\n\"B,4\"\n", {.skip_invalid = true}), HasSubstr("in quotes"));
}

TEST(Skipping, TextIsNotedIfItMayBeABid) {
  const ReadOptions skip{.skip_invalid = true};
  EXPECT_THAT(notes_on("price\n5\n12k\n", skip), HasSubstr("\"12k\""));
  EXPECT_THAT(notes_on("price\n5\nten\n6\n", skip), HasSubstr("\"ten\""));
  EXPECT_EQ(profile_in("price,qty\nEUR,MW\n5,2\n", skip), "5x2");
  EXPECT_THAT(refusal("price,qty,fee\n5,1,0\nprice,fee,qty\n4,0,2\n", skip), HasSubstr("another header"));
}

TEST(Shapes, RowNumbersWithoutANameAreToldFromAStrayDelimiter) {
  EXPECT_EQ(profile_in("price\tqty\n1\t9\t2\n2\t4\t3\n3\t1\t1\n"), "9x2,4x3,1");
  EXPECT_EQ(profile_in("\"price\"\n\"7\",9\n\"2\",4\n", {.quantity_column = "none"}), "9,4");
  EXPECT_THAT(refusal("price,qty\n1,5,3\n2,5,4\n"), HasSubstr("it has 3 cells, but the header has 2"));
}

TEST(Digits, AreReadInAnyScript) {
  EXPECT_EQ(profile_in("price\n￥１２．５\n٩٫٥\n७\n"), "12.5,9.5,7");
  EXPECT_THAT(refusal("price\n1\n5²\n"), HasSubstr("not a number"));
}

TEST(Names, AreOneInAnySpacingOrNormalForm) {
  EXPECT_EQ(bidders_in("bidder,price\nZoe\u0308\u2009 K,3\nZoë K\u200b,2\n\u3000Ｚoë K,1\nZoe K,1\n"),
            "Zoë K=3,2,1;Zoe K=1");
  EXPECT_EQ(profile_in("town,price\nKo\u0308ln,3\nBonn,2\n", {.where = {{"town", "Köln"}}}), "3");
  EXPECT_EQ(display_width("e\u0308東a"), 4);
}

TEST(Names, ThatDifferOnlyInCaseOrAFullStopAreADoubt) {
  EXPECT_THAT(doubts_on("bidder,price\nOak Ltd,3\nOAK LTD.,2\n"), HasSubstr("count as two bidders"));
}

TEST(Encodings, AreStrict) {
  using namespace std::string_literals;
  EXPECT_THAT(notes_on("bidder,price\nZo\xeb,5\n"), HasSubstr("--encoding"));
  EXPECT_THAT(refusal("bidder,price\nZoë,1\nA\xff,2\n"), HasSubstr("line 3: it is not text in UTF-8"));
  for (const std::string bad : {"\xf7\xbf\xbf\xbf", "\xed\xa0\x80", "\xc0\xaf"}) {
    EXPECT_THAT(refusal("\ufeffbidder,price\n" + bad + ",1\n"), HasSubstr("line 2: it is not text in UTF-8"));
    EXPECT_THAT(refusal("bidder,price\n" + bad + ",1\n", {.encoding = "utf-8"}), HasSubstr("line 2"));
  }
  EXPECT_THAT(refusal("5\0\n\0"s), HasSubstr("--encoding"));
  EXPECT_EQ(profile_in("5\0\n\0"s, {.encoding = "utf-16le"}), "5");
  EXPECT_THAT(refusal("bidder,price\n\x81,1\n"), HasSubstr("--encoding"));
  EXPECT_THAT(refusal("1\n", {.encoding = "klingon"}), HasSubstr("no encoding"));
}

TEST(Encodings, MayNotBeMixed) {
  std::string others;
  for (int k = 0; k < 20'000; ++k) others += "A,1\n";
  for (const std::string& between : {std::string(), others}) {
    for (const auto& [first, second] : {std::pair{"Zo\xeb,5\n", "Zoë,4\n"}, {"Zoë,5\n", "Zo\xeb,4\n"}}) {
      const std::string file = fmt::format("bidder,price\n{}{}{}", first, between, second);
      EXPECT_THAT(refusal(file, {.as_is = true}), HasSubstr("save the whole file in one encoding"));
    }
  }
  const std::string on_one_line = "bidder,town,price\nZoë,K\xf6ln,5\n";
  EXPECT_THAT(refusal(on_one_line), HasSubstr("line 2: it has UTF-8 here, but not throughout"));
  // These two bytes of Windows-1252 happen to be a character of UTF-8.
  EXPECT_EQ(bidders_in("Zo\xeb Gro\xdf\x93,5\n", {.encoding = "cp1252"}), "Zoë Groß“=5");
}

TEST(Encodings, AreNotMistakenInALongLine) {
  std::string name;
  for (int k = 0; k < 30'000; ++k) name += "東";
  for (const char* start : {"", "é", "éa", "éé"})
    EXPECT_EQ(bidders_in(start + name + ",5\n"), start + name + "=5") << start;
}

TEST(Encodings, OfExcelAreReadInTinyFilesAndLateInLongOnes) {
  using namespace std::string_literals;
  for (const std::string& file : {"5"s, "5 €"s, "5 \x80"s, "\2435\r\n"s, "\ufeff5"s,
                                  "\xff\xfe"
                                  "5\0"s})
    EXPECT_EQ(profile_in(file), "5") << file;
  std::string others = "bidder,price\n";
  for (int k = 0; k < 20'000; ++k) others += "A,1\n";
  for (const auto& [stored, name] : {std::pair{"Zo\xeb", "Zoë"},
                                     {"Zoë", "Zoë"},
                                     {"Mu\xf1oz", "Muñoz"},
                                     {"B\x85", "B…"},
                                     {"\x8aime", "Šime"}}) {
    EXPECT_EQ(bidders_in(stored + ",5"s), name + "=5"s);
    EXPECT_EQ(read_bid_file(others + stored + ",5\n").books[0].owners.back().id, name);
  }
}

TEST(Currencies, AreAnySignCodeOrShortWordThatEveryAmountShares) {
  for (const std::string form : {"HK$@", "₩ @", "@ zł", "@kr.", "Rs.@", "@,-", "SEK @", "@ XOF", "Ksh@",
                                 "R @", "@ сом", "@円", "$@ CAD", "S/.@", "@ euros"}) {
    const auto amount = [&](const char* digits) {
      return std::string(form).replace(form.find('@'), 1, digits);
    };
    EXPECT_EQ(profile_in("bidder;price\nA;" + amount("12") + "\nB;" + amount("5") + '\n'), "12,5") << form;
  }
  for (const char* file : {"price\n12k\n5k\n", "price\n12 mio\n5 mio\n", "price\n12 k€\n", "price\n12万\n",
                           "price\n12%\n", "price\n5\n12 abc\n", "price\n12 abc\n5\n"})
    EXPECT_THAT(refusal(file), testing::ContainsRegex("not (a )?number")) << file;
  EXPECT_THAT(refusal("price\nR$ 5\n$ 4\n"), HasSubstr("earlier amounts are in R$"));
  EXPECT_EQ(bidders_in("R1,5\nR2,4\n"), "R1=5;R2=4");
}

TEST(Shapes, RepeatedHeadersAreSkippedUnlessTheirColumnsMoved) {
  EXPECT_EQ(profile_in("Report\nprice,qty\n5,1\nReport\n\ufeffprice,qty\n4,2\n"), "5,4x2");
  EXPECT_THAT(refusal("price,qty,fee\n5,1,0\nprice,fee,qty\n4,0,2\n"), HasSubstr("line 3"));
}

TEST(Shapes, SeveralBidsOnARowAreOneBidders) {
  const ReadOptions wide{.price_column = "p1,p2", .quantity_column = "q1,q2"};
  EXPECT_EQ(bidders_in("p1,q1,p2,q2\n9,2,4,3\n7,1,,\n", wide), "1=9x2,4x3;2=7");
  EXPECT_THAT(refusal("p1,q1,p2,q2\n9,2,,3\n", wide), HasSubstr("the price is missing"));
  EXPECT_THAT(refusal("p1,q1,p2\n9,2,4\n", {.price_column = "p1,p2", .quantity_column = "q1"}),
              HasSubstr("as many"));
  EXPECT_EQ(profile_in("a;b;a,b\n1;2;3\n", {.price_column = "a,b", .quantity_column = "none"}), "3");
  EXPECT_EQ(bidders_in("bidder,p1,p2\nA,9,4\nA,8,7\n", {.price_column = "2,3", .keep_highest = true}),
            "A=9,4");
  EXPECT_THAT(refusal("1\n", {.keep_highest = true}), HasSubstr("--bidder-column"));
}

}  // namespace
}  // namespace peakwait
