#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/waits.hpp"
#include "support/auctions.hpp"
#include "support/failed_steps.hpp"

namespace peakwait {
namespace {

/// Not truthful: each bidder gets every copy that she bids for, at her lowest bid.
Outcome at_her_lowest_bid(const Auction& auction, Coins /*unused*/) {
  Outcome outcome;
  for (const Bidder& her : auction.bidders) {
    outcome.copies.push_back(her.bids.units());
    outcome.payments.push_back(her.bids.revenue(her.bids.units()));
  }
  return outcome;
}

/// Truthful, but not online: the first bidder may have two copies for 5, or none.
Outcome as_a_bundle(const Auction& auction, Coins /*unused*/) {
  Outcome outcome = Outcome::nothing_for(auction);
  if (auction.bidders[0].bids.value(2) >= 5)
    std::tie(outcome.copies[0], outcome.payments[0]) = std::pair(2, 5);
  return outcome;
}

/// @claim no-constant-ratio
TEST(NoConstantRatio, ItsSmallestMarketIsCoqs) {
  EXPECT_EQ(to_text(claims::hard_markets(2, 2).front().bidders),
            to_text(auction_of("A=1/2x2,1/8x6;B=1/2x2,1/4x2", 0).bidders));
}

TEST(NoConstantRatio, NeedsAnAuctionThatIsTruthfulAndOnline) {
  const Auction rivals = auction_of("A=1;B=2", 2);
  const std::string bundled = failed_in(claims::lemmas_on_menus(as_a_bundle, rivals, 1));
  EXPECT_THAT(bundled, HasSubstr("Lemma 1"));
  EXPECT_THAT(bundled, HasSubstr("Lemma 2"));
  const std::string untruthful = failed_in(claims::bound_on_hard_markets(at_her_lowest_bid, 3, 2));
  for (const char* step : {"another type", "the mean revenue", "(2/m)·OPT"})
    EXPECT_THAT(untruthful, HasSubstr(step));
}

TEST(NoConstantRatio, ItsFormsAtRestNeedRunsThatReachTheLastPeak) {
  const Algorithm stops_at_once = [](const BidProfile&, Chance&) {
    return std::make_unique<Schedule>(std::vector<Count>{}, Waits{});
  };
  EXPECT_EQ(verify(claims_named("no-constant-ratio"), {.algorithm = stops_at_once}).findings.at(0).verdict,
            Verdict::refuted);
}

/// @claim thm-4.2-printed
TEST(PrintedRevenue, FailsForTheGamblerAndNotForSection2) {
  EXPECT_EQ(failed_in(claims::gambler_argument(6, claims::gambler_law)), "");
  EXPECT_EQ(round_down(claims::chance_of_broken_promise(6, claims::gambler_law), 100), q("0.85"));
  EXPECT_THAT(failed_in(claims::gambler_argument(6, paper_law)), HasSubstr("the expected revenue ≤"));
}

TEST(PrintedRevenue, ACounterexampleMustHaveTheRatio) {
  const auto sells_nothing = [](const BidProfile&, Count) { return Law(Model::whole, {{0, 0, 1}}); };
  EXPECT_THAT(failed_in(claims::gambler_argument(6, sells_nothing)), HasSubstr("≥ OPT/2"));
}

}  // namespace
}  // namespace peakwait
