#include "support/files.hpp"

namespace peakwait {
namespace {

TEST(PriceIsTotal, IsDividedByTheQuantityAsWritten) {
  EXPECT_EQ(profile_in("price,qty\n10,3\n0,0\n", {.price_is_total = true}), "10/3x3");
  EXPECT_EQ(profile_in("price,qty\n10,2.5\n", {.lot = ratio(1, 2), .price_is_total = true}), "2x5");
  EXPECT_EQ(profile_in("price,qty\n10,2.5\n", {.price_is_total = true, .round_down = true}), "4x2");
  EXPECT_EQ(profile_in("a,b,c,d\n6,2,4,4\n",
                       {.price_column = "a,c", .quantity_column = "b,d", .price_is_total = true}),
            "3x2,1x4");
  EXPECT_EQ(bidders_in("bidder,price,qty,budget\nA,10,5,7\nA,6,2,\n",
                       {.keep_highest = true, .price_is_total = true}),
            "A=3x2@7");
}

TEST(PriceIsTotal, IsRefusedWhereItGivesNoPrice) {
  const std::string file = "price,qty\n6,2\n5,0\n";
  EXPECT_THAT(refusal(file, {.price_is_total = true}),
              HasSubstr("line 3: the price \"5\" is the total for a quantity of 0"));
  EXPECT_EQ(profile_in(file, {.skip_invalid = true, .price_is_total = true}), "3x2");
  EXPECT_THAT(refusal(file, {.cumulative = true, .price_is_total = true}), HasSubstr("cannot go with"));
  EXPECT_THAT(refusal("price\n6\n", {.price_is_total = true}), HasSubstr("--quantity-column"));
}

TEST(RoundDown, SaysWhatItDropped) {
  const ReadOptions options{.lot = 10, .round_down = true};
  const std::string file = "price,qty\n3,20\n2,25.5\n1,4\n";
  EXPECT_EQ(profile_in(file, options), "30x2,20x2");
  EXPECT_THAT(notes_on(file, options),
              HasSubstr("25.5 on line 3. It cut 2 bid(s), 1 of them to nothing, and dropped 9.5 "));
  EXPECT_EQ(notes_on("price,qty\n3,20\n2,0\n", options), "");
}

TEST(RoundDown, TakesTheWholeLotsOfACumulativeDemand) {
  EXPECT_EQ(profile_in("price,qty\n3,0.6\n2,1.2\n1,2.1\n", {.cumulative = true, .round_down = true}), "2,1");
}

TEST(RoundDown, RoundsASupplyToo) {
  const BidFile file = read_bid_file("price,qty,stock\n3,20,35\n2,10,35\n",
                                     {.supply_column = "stock", .lot = 10, .round_down = true});
  EXPECT_EQ(file.books.at(0).supply, 3);
  EXPECT_THAT(file.notes.at(0), HasSubstr("the supply 35 on line 2"));
}

}  // namespace
}  // namespace peakwait
