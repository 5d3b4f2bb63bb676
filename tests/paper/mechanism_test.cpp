#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/fast/replay.hpp"
#include "support/auctions.hpp"

namespace peakwait {
namespace {

// The values are those of the multi-unit tests of the bnelearn library.
TEST(Vcg, GivesThePublishedValues) {
  EXPECT_EQ(plain_vcg(auction_of("A=3,2,1;B=3.7,2,0;C=3.6,2.99,1.99", 3)),
            (Outcome{{1, 1, 1}, {q("2.99"), q("2.99"), 2}}));
  EXPECT_EQ(plain_vcg(auction_of("A=1.02,1.01,1;B=1.01,.99,.93;C=.99,.95,.93", 3)),
            (Outcome{{2, 1, 0}, {q("1.98"), 1, 0}}));
  EXPECT_EQ(plain_vcg(auction_of("A=4,3,2;B=1,.9,0;C=1.5,1.1,1", 3)), (Outcome{{3, 0, 0}, {q("3.6"), 0, 0}}));
}

TEST(Vcg, BreaksTiesByIdAsBytes) {
  EXPECT_THAT(plain_vcg(auction_of("9=1;é=1;10=1", 1)).copies, ElementsAre(0, 0, 1));
  EXPECT_THAT(plain_vcg(auction_of("é=1;a=1;Z=1", 2)).copies, ElementsAre(0, 1, 1));
}

RC_GTEST_PROP(Vcg, TheRuleEqualsTheDefinitionAndTheSumByTypes, ()) {
  const Auction auction = *auctions();
  const Outcome outcome = plain_vcg(auction);
  const Rational welfare = all_bids(auction.bidders, max_units).value(auction.supply);
  RC_ASSERT(welfare_of(auction, outcome) == welfare);
  for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
    std::vector<Bidder> others = auction.bidders;
    const Rational with_her = welfare - std::exchange(others[k].bids, {}).value(outcome.copies[k]);
    RC_ASSERT(outcome.payments[k] == all_bids(others, max_units).value(auction.supply) - with_her);
  }
  RC_ASSERT(plain_vcg(auction).revenue() == Crowd::of(auction).vcg_revenue(auction.supply));
}

/// @claim quota
TEST(Mechanism, GivesOddCopiesToSAndDiscountsTheOtherHalfsRun) {
  const Split split = {Side::s, Side::t};
  const auto copies = [&](const char* bidders, Count supply) {
    return replay(auction_of(bidders, supply), {split, {}, {}}).copies;
  };
  EXPECT_THAT(copies("A=1x99;B=1x99", 1), ElementsAre(1, 0));
  EXPECT_THAT(copies("A=1x99;B=1x99", 17), ElementsAre(6, 5));  // ⌈5/8·9⌉ and ⌈5/8·8⌉
  EXPECT_THAT(copies("A=1x2;B=1x99", 17), ElementsAre(2, 2));
  EXPECT_THAT(copies("A=1x99;B=0", 17), ElementsAre(0, 0));
}

RC_GTEST_PROP(Mechanism, ASeedsDrawReplaysIt, ()) {
  const Auction auction = *auctions();
  const Seed seed = *rc::gen::arbitrary<Seed>();
  const Draw draw = with_coins(seed, [&](Coins coins) { return draw_for(auction, coins); });
  RC_ASSERT(replay(auction, draw) == run_seeded(paper_mechanism(), auction, seed));
}

RC_GTEST_PROP(Revenue, TheSumByTypesEqualsTheWalkOfTheMechanism, ()) {
  const Auction auction = *auctions();
  const Rational walked = expectation_of([&](Chance& every) {
    return paper_mechanism()(auction, {every, every, every}).revenue();
  });
  RC_ASSERT(exact_revenue({Crowd::of(auction), auction.supply, auction.gamma}) == walked);
}

TEST(Revenue, AnEstimateEnclosesTheExactValue) {
  const Auction auction = auction_of("A=5,1x4;B=3,2;C=2x3;D=4", 9);
  const SampledRevenue estimate = sample_revenue(paper_mechanism(), auction, 5000, 1, {2});
  const Rational exact = exact_revenue({Crowd::of(auction), auction.supply, auction.gamma});
  EXPECT_LT(estimate.low, exact);
  EXPECT_GT(estimate.high, exact);
  EXPECT_LT(estimate.high - estimate.low, exact / 4);
}

/// @claim thm-4.2-revenue
TEST(Revenue, TheTheoremFirstAppliesAt1080Bidders) {
  const auto applies = [](Count n) {
    return revenue_theorem_applies({Crowd({{bids("2,1"), n}}), n, ratio(1, 16)}, ratio(1, 10));
  };
  EXPECT_FALSE(applies(1079));
  EXPECT_TRUE(applies(1080));
}

/// @claim budget-allocation
TEST(Budgets, BecomeBids) {
  const Auction auction = auction_of("A=3x5@7;B=5,1,1@4;C=2@0;D=2x4@9", 2).without_budgets();
  EXPECT_EQ(to_text(auction.bidders), "A=3x2,7/3,1.75,1.4;B=4,1x2;C=0;D=2x4");
  EXPECT_THROW(all_bids(auction_of("A=1x1e9@1", 0).bidders, 1'000'000'000), TooLarge);
}

TEST(Generators, AuctionsReachTheRareBranches) {
  std::map<std::string, Count> reached;
  SeededChance chance(1);
  for (int round = 0; round < 1000; ++round) {
    const Auction auction = random_auction(chance);
    const Draw draw = draw_for(auction, {chance, chance, chance});
    const Ranking in_s = bids_on(Side::s, draw.split, auction);
    reached["a tie"] += std::ranges::adjacent_find(in_s, {}, &RankedBid::price) != in_s.end() ? 1 : 0;
    reached["three copies won"] += std::ranges::max(replay(auction, draw).copies) >= 3 ? 1 : 0;
    reached["an empty half"] += in_s.empty() ? 1 : 0;
    reached["three peaks"] += draw.waits_s.size() >= 2 ? 1 : 0;
    reached["waits in both halves"] += !draw.waits_s.empty() && !draw.waits_t.empty() ? 1 : 0;
  }
  for (const auto& [branch, times] : reached) EXPECT_GE(times, 10) << branch;
}

}  // namespace
}  // namespace peakwait
