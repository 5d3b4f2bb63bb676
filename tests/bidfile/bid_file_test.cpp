#include "peakwait/bidfile/bid_file.hpp"

#include "peakwait/bidfile/text.hpp"
#include "peakwait/text/escape.hpp"
#include "support/files.hpp"

namespace peakwait {
namespace {

using namespace std::string_literals;

std::string utf16(const std::string& ascii, bool little_endian) {
  std::string wide;
  for (const char c : ascii) wide += little_endian ? std::string{c, '\0'} : std::string{'\0', c};
  return wide;
}

TEST(BidFile, ReadsTheSameHoweverItWasSaved) {
  const std::string clean = "price,quantity\n1234.5,3\n2,1000\n";
  for (const std::string& file : {
           clean,
           "\xef\xbb\xbf" + clean,
           "\xff\xfe" + utf16(clean, true),
           "\xfe\xff" + utf16(clean, false),
           "price,quantity\r\n1234.5,3\r\n2,1000"s,
           "price,quantity\r1234.5,3\r2,1000\r"s,
           "price\tquantity\n1234.5\t3\n2\t1000\n"s,
           "sep=;\nprice;quantity\n1234,5;3\n2;1000\n"s,
           "Price;Quantity\n1.234,50 \x80;3\n2,00 \x80;1.000\n"s,
           "Auction of May 3, 2024\n\nBid Price, QTY \n1234.5,3\n,\n\n2,1000\n"s,
           "Bids\nprice,quantity,,\n1234.5,3,,\n2,1000,,\n"s,
           "Lot;7\nprice,quantity\n1234.5,3\n2,1000\n"s,
           ",price,quantity\n0,1234.5,3.0\n1,2,1e3\n"s,
           "\"Price (USD)\",\"Units\"\n\"$1,234.50\",\"3\"\n\"$2\",\"1,000\"\n"s,
           "qty;bid_price\n3;CHF 1'234.5\n1\u202f000;4/2\n"s,
           "note,price,quantity\n\"two\nlines; \"\"quoted\"\"\",1234.5,3\n,2,1000\n"s,
       }) {
    EXPECT_EQ(profile_in(file), "1234.5x3,2x1000") << printable(file);
  }
}

TEST(BidFile, ReadsOnePriceALine) {
  for (const char* file :
       {"12\n5.5\n", "5.5\n0\n12", "price\n12\n5,5\n", "12\n5,5\n", "My bids\n12\n5.5\n", "12,\n5.5,\n",
        "12;\n5,5;\n", "Bids\nprice\n$12\n$5.50\n", "A,12\nB,5.5\n", "All bids\nA,12\nB,5.5\n"}) {
    EXPECT_EQ(profile_in(file), "12,5.5") << file;
  }
  EXPECT_EQ(profile_in("1.234\n"), "1.234");
}

TEST(BidFile, NamesTheFlagThatSettlesADoubt) {
  EXPECT_THAT(refusal("price\n1,234\n"), HasSubstr("line 2: \"1,234\" could have decimals or thousands"));
  EXPECT_EQ(profile_in("price\n1,234\n", {.decimal = DecimalMark::point}), "1234");
  EXPECT_EQ(profile_in("price\n1,234\n", {.decimal = DecimalMark::comma}), "1.234");
  EXPECT_THAT(refusal("price;qty\n1.234;2\n"), HasSubstr("--decimal"));
  EXPECT_THAT(refusal("1,5\n2,5\n"), HasSubstr("--delimiter none"));
  EXPECT_EQ(profile_in("1,5\n2,5\n", {.delimiter = '\0'}), "2.5,1.5");
  EXPECT_EQ(profile_in("1,5\n2,5\n", {.price_column = "1", .quantity_column = "2"}), "2x5,1x5");
  EXPECT_THAT(refusal("bid,price\n1,2\n"), HasSubstr("--price-column 1 or --price-column 2"));
  EXPECT_EQ(profile_in("bid,price\n1,2\n", {.price_column = "Price", .quantity_column = "none"}), "2");
  const std::string totalled = "bidder,price\nA,1\nTotal:,1\n";
  EXPECT_THAT(refusal(totalled), HasSubstr("line 3: \"Total:\" looks like a totals row; pass --totals skip"));
  EXPECT_EQ(profile_in(totalled, {.totals = Totals::skip}), "1");
  EXPECT_EQ(profile_in(totalled, {.totals = Totals::keep}), "1x2");
}

TEST(BidFile, DoesNotGuessWhetherASpacePartsColumnsOrThousands) {
  EXPECT_THAT(refusal("5 300\n4 200\n"), HasSubstr("line 1: \"5 300\" looks like two columns"));
  EXPECT_THAT(refusal("p q\n5 300\n4 200\n"), HasSubstr("line 2: \"5 300\" looks like two columns"));
  EXPECT_EQ(profile_in("5 300\n4 200\n", {.price_column = "1"}), "5300,4200");
  for (const char* settled :
       {"Preis\n5 300\n4 200\n", "Bid Price\n5 300\n4 200\n", "5 300\n4200\n", "5 300 €\n4 200 €\n"}) {
    EXPECT_EQ(profile_in(settled), "5300,4200") << settled;
  }
}

TEST(BidFile, DoesNotTakeAFirstBidderWithoutAPriceForATitle) {
  EXPECT_THAT(refusal("Alice,\nBob,5\n"), HasSubstr("line 1: the price is missing; --skip-invalid"));
  const std::string titled = "All bids\n,\nAlice,\nBob,\nCarla,5\n";
  EXPECT_THAT(refusal(titled), HasSubstr("line 3: the price is missing"));
  EXPECT_EQ(read_bid_file(titled, {.skip_invalid = true}).skipped, 2);
  EXPECT_EQ(profile_in("All bids,\nbidder,price\nBob,5\n"), "5");
  EXPECT_EQ(profile_in("All bids,,\nbidder,price,\nBob,5,\n"), "5");
  EXPECT_EQ(profile_in("All bids,\n5,Bob\n"), "5");
}

TEST(BidFile, NamesTheLineAndCauseOfBadInput) {
  const std::vector<std::pair<std::string, std::string>> bad = {
      {"", "no bids"},
      {"price\n", "no bids"},
      {"3\n\nabc\n", "line 3: the price \"abc\" is not a number"},
      {"1O\n3\n", "line 1: the price \"1O\""},
      {"3\n1/0\n", "line 2"},
      {"3\n-1\n", "line 2: the price \"-1\" is negative; --skip-invalid"},
      {"3\n($1)\n", "is negative"},
      {"price,qty\n,3\n", "line 2: the price is missing"},
      {"price,qty\n3,\n", "line 2: the quantity is missing"},
      {"price,qty\n3,-1\n", "is negative"},
      {"price,qty\n3,1.25\n", "try --lot 0.01"},
      {"price,qty\n3,1/3\n", "try --lot 1/3"},
      {"price,qty\n3,1,5\n", "line 2: it has 3 cells"},
      {"price;qty\n1.5;1\n2,5;1\n", "line 3: the price \"2,5\" does not fit the decimal point set by line 2"},
      {"$1\n€2\n", "earlier amounts are in $"},
      {"bidder,price\n\"A,1\nB,2\n", "line 2: a quotation mark"},
      {"bidder,price\n,1\n", "the bidder is missing"},
      {"bidder,price,budget\nA,1,2\nA,1,3\n", "two different budgets"},
      {"5\nprice\n3\n", "line 1: this looks like a bid"},
      {"qty\n3\n", "two roles"},
      {"bidder,price\nA,5\n\nNotes,Value,Unit\nFee,1,USD\n", "line 4: it has 3 cells"},
      {"Bid #,Bidder,Amount\n1,A,50\n", "cannot tell which column is the price"},
      {"Preis\n1.250 €\n900 €\n", "--decimal"},
      {"price\tqty\n1.250\t1.000\n", "--decimal"},
      {"bidder,price\nA,5\nA Total,5\n", "line 3: \"A Total\" looks like a totals row"},
      {"12.50 *\n5\n", "line 1: the price"},
      {"price qty\n5 300\n", "looks like two columns"},
      {"a,b\n1,2\n", R"(line 1 has "a", "b")"},
      {"PK\x03\x04", "damaged or cut short"},
      {"\xd0\xcf\x11\xe0", "save the sheet as CSV"},
      {"12\n\0\0\x01"s, "not text"},
      {"1e101\n", "line 1: an exponent"},
      {"1\n0." + std::string(200, '1'), "line 2: a number has more than 100 digits"},
      {"price,qty\n1,1e16\n", "10^15"},
      {"price,qty\n1,1e15\n2,1\n", "line 3: the bids come to more than 10^15"},
      {"1\n" + std::string(max_line_bytes + 1, '1'), "line 2: it is longer"},
      {std::string(max_lines + 1, '\n'), "lines"},
  };
  for (const auto& [file, cause] : bad) EXPECT_THAT(refusal(file), HasSubstr(cause));
}

TEST(BidFile, SkipsInvalidRowsOnRequestAndCountsThem) {
  const BidFile file = read_bid_file("price,qty\n3,1\nN/A,1\n-2,1\n", {.skip_invalid = true});
  EXPECT_EQ(file.skipped, 2);
  EXPECT_THAT(file.how_read, HasSubstr("1 of 3 rows"));
  EXPECT_THAT(file.how_read, HasSubstr("skipped 2"));
}

TEST(BidFile, SelectsRowsAndRescalesLots) {
  const std::string file = "day,side,p,n\n1,buy,20,0.5\n1,sell,9,1\n2,buy,7,1\n";
  ReadOptions options{
      .price_column = "p", .quantity_column = "4", .where = {{"day", "1"}, {"side", "buy"}}, .lot = q("0.1")};
  EXPECT_EQ(profile_in(file, options), "2x5");
  options.where = {{"day", "3"}};
  EXPECT_THAT(refusal(file, options), HasSubstr("no row matches"));
  options.where = {{"month", "1"}};
  EXPECT_THAT(refusal(file, options), HasSubstr("no column \"month\""));
}

TEST(BidFile, DoesNotTakeABidForTheHeader) {
  const ReadOptions options{.price_column = "2", .quantity_column = "3", .where = {{"1", "bid"}}};
  for (const std::string header : {"side,price,size\n", ""}) {
    EXPECT_EQ(profile_in(header + "bid,100,5\nbid,99,3\nask,101,2\n", options), "100x5,99x3");
  }
}

TEST(BidFile, ReadsAPandasHeaderByNameOrPosition) {
  const std::string file = ",0,1\n0,7.5,2\n1,3,4\n";
  EXPECT_EQ(profile_in(file, {.price_column = "2", .quantity_column = "3"}), "7.5x2,3x4");
  EXPECT_EQ(profile_in(file, {.price_column = "0", .quantity_column = "1"}), "7.5x2,3x4");
}

TEST(BidFile, GathersBiddersAndTheirBudgets) {
  EXPECT_EQ(bidders_in("price,qty\n3,2\n1,1\n"), "1=3x2;2=1");
  EXPECT_EQ(bidders_in("bidder;price\nZo\xeb;1\nB;2\nZo\xeb;3\n"), "Zoë=3,1;B=2");
  EXPECT_EQ(bidders_in("bidder,price\nA,1\nA,3\n", {.bidder_column = "none"}), "1=1;2=3");
  const std::string adverts = "advertiser,keyword,bid,budget\nA,x,3,6\nA,y,2,\nB,y,1,\n";
  EXPECT_EQ(bidders_in(adverts, {.as_is = true}), "A=3,2@6;B=1");
  EXPECT_EQ(bidders_in(adverts, {.where = {{"keyword", "y"}}}), "A=2x9@6;B=1");
  EXPECT_THAT(refusal("price,budget\n3,6\n"), HasSubstr("--supply"));
}

TEST(Escape, KeepsNamesAsText) {
  EXPECT_EQ(printable("a\x1b[2J\n\xc2\x9bé"), "a\\x1b[2J\\x0a\\xc2\\x9bé");
  EXPECT_EQ(printable(std::string{'\xe2', '\x80', '\xae'}), "\\xe2\\x80\\xae");
  EXPECT_EQ(in_quotes(std::string(79, 'a') + "éé"), '"' + std::string(79, 'a') + "…\"");
  EXPECT_EQ(shell_word("-a\n5%\x1b\n"), R"sh("$(printf '\055a\n5\045\033')""${IFS#??}")sh");
  EXPECT_EQ(shell_word("it's; rm"), "'it'\\''s; rm'");
}

}  // namespace
}  // namespace peakwait
