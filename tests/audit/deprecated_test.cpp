// Names that only a release keeps alive must still give its results.
#include "peakwait/audit/average.hpp"
#include "peakwait/audit/every_coin.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/auction_revenue.hpp"
#include "support/auctions.hpp"

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

namespace peakwait {
namespace {

// If the halves are parted, A's gets the one copy half of the time, and her second bid is then her price.
TEST(DeprecatedNames, WeighALie) {
  const Auction truth = auction_of("A=2,1;B=1", 1);
  const Bidder lie{"A", bids("2")};
  const EveryCoin coins = EveryCoin::walk(mechanism_named("one-price"), truth, 1000).value();
  EXPECT_EQ(coins.weigh(lie).best_gain, 1);
  EXPECT_EQ(coins.weigh(lie).expected_gain, ratio(1, 4));
  EXPECT_EQ(coins.mean([](const Outcome& outcome) { return outcome.payments[0]; }), ratio(1, 4));
  EXPECT_EQ(coins.unsound_property(), std::nullopt);
  EXPECT_EQ(expected_gain(Target::of(mechanism_named("one-price")), truth, lie).value, ratio(1, 4));
  EXPECT_EQ(gain_of(truth, 0, Outcome{{1, 0}, {1, 0}}, Outcome{{1, 0}, {0, 0}}), 1);
}

TEST(DeprecatedNames, EstimateARevenue) {
  const Estimate estimate =
      estimate_revenue(mechanism_named("one-price"), auction_of("A=2,1;B=1", 1), 2000, 1);
  EXPECT_EQ(estimate.samples, 2000);
  EXPECT_LT(estimate.low, ratio(1, 4));
  EXPECT_GT(estimate.high, ratio(1, 4));
}

TEST(DeprecatedNames, VerifyOnGivenBids) {
  const Verification found = verify_on(claims_named("thm-1.5"), bids("12,5,5"), 3);
  EXPECT_TRUE(found.on_given_bids);
  EXPECT_EQ(found.findings.at(0).verdict, Verdict::holds);
}

TEST(DeprecatedNames, DecodeUtf16) { EXPECT_EQ(decode({'\xff', '\xfe', '7', 0, '\n', 0}).content, "7\n"); }

}  // namespace
}  // namespace peakwait

#pragma GCC diagnostic pop
