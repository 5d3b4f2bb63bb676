#include "peakwait/audit/built_in.hpp"
#include "peakwait/audit/exhaustive.hpp"
#include "peakwait/audit/reports.hpp"
#include "peakwait/audit/search.hpp"
#include "peakwait/audit/shrink.hpp"
#include "support/auctions.hpp"

namespace peakwait {
namespace {

/// A's utility from the truth and from the report, when the split's coins fall as listed (0 for S).
std::string utilities(const std::string& name, const char* bidders, Count supply,
                      const std::vector<Count>& sides, const char* report) {
  const Auction truth = auction_of(bidders, supply);
  std::string text;
  for (const Auction& reported : {truth, with_play(truth, {{"A", bids(report)}})}) {
    ReplayedChance split(sides);
    ReplayedChance s({2, 1});
    ReplayedChance t({2, 1});
    text += utility_in(mechanism_named(name)(reported, {split, s, t}), truth, 0)->str() + ' ';
  }
  return text;
}

/// @claim intro-price-offers
TEST(FlawedMechanisms, RewardTheirKnownLies) {
  EXPECT_EQ(utilities("one-price", "A=2,1;B=5", 2, {1, 0}, "1"), "1 2 ");
  EXPECT_EQ(utilities("pooled-losers", "A=3;B=1,1", 4, {0, 1}, "3,3"), "2 3 ");
  EXPECT_EQ(utilities("pass-copy", "A=2,2;B=2,2,2", 3, {1, 0}, "5,1"), "2 4 ");
  EXPECT_EQ(utilities("stop-early", "A=1;B=2;C=2,2", 4, {1, 1, 0}, "5"), "0 1 ");
  EXPECT_EQ(utilities("split-bids", "A=3", 2, {0, 1}, "3,1"), "0 3 ");
  EXPECT_EQ(utilities("price-offers", "A=4,4;B=5,3", 4, {1, 0}, "5,3"), "1 2 ");
}

RC_GTEST_PROP(FlawedMechanisms, OfferEachCopyToTheFirstWhoWillPay, ()) {
  const Auction auction = *auctions();
  SeededChance chance(static_cast<Seed>(*between(0, 999)));
  const Split split = random_split(auction, chance);
  const BidProfile in_t = profile_of(bids_on(Side::t, split, auction));
  RC_PRE(in_t.units() > 0);
  std::vector<Count> copies(split.size());
  for (Count k = 1; k <= (auction.supply + 1) / 2; ++k) {
    Count best = 1;
    for (Count l = 2; l <= k; ++l) best = in_t.revenue(l) > in_t.revenue(best) ? l : best;
    for (std::size_t who = 0; who < split.size(); ++who) {
      if (split[who] != Side::s || auction.bidders[who].bids.price(copies[who] + 1) < in_t.price(best))
        continue;
      ++copies[who];
      break;
    }
  }
  const Outcome outcome = price_offer_auction(auction, split);
  for (std::size_t who = 0; who < split.size(); ++who)
    RC_ASSERT(split[who] == Side::t || outcome.copies[who] == copies[who]);
}

TEST(FlawedMechanisms, OneStreamGainsForFixedCoinsButNotOnAverage) {
  const Auction auction = auction_of("A=1,1,1;B=3,1,1", 5);
  const auto coins = EveryCoin::walk(mechanism_named("one-stream"), auction, 100);
  const Prospect prospect = coins->weigh({auction, Deviation::lie, {0}}, {{"A", bids("3,1,1")}});
  EXPECT_EQ(prospect.best_gain, 1);
  EXPECT_EQ(prospect.expected_gain, 0);
}

/// @claim budget-untruthful
TEST(FlawedMechanisms, ABudgetLiePaysInExpectationUnlessItOverspends) {
  const Auction auction = auction_of("A=3x3@3;B=2x3@2;C=1x3@1", 3);
  EXPECT_EQ(EveryCoin::walk(paper_mechanism(), auction, 100)
                ->weigh({auction, Deviation::lie, {0}}, {{"A", bids("3x3"), 5}})
                .expected_gain,
            q("39/16") - q("37/16"));
  const Auction poor = auction_of("A=3x3@1;B=2x3@9;C=2x3@9", 3);
  EXPECT_FALSE(EveryCoin::walk(paper_mechanism(), poor, 100)
                   ->weigh({poor, Deviation::lie, {0}}, {{"A", bids("3x3"), 9}})
                   .expected_gain);
}

TEST(Reports, CoverEveryPositionAmongTheRivalsBids) {
  const Reports grid(auction_of("A=2;B=4", 2), {"A", bids("2")});
  std::set<std::string> seen;
  for (const Bidder& report : grid.all()) seen.insert(report.bids.str());
  EXPECT_EQ(std::ssize(seen) + 1, grid.size());
  EXPECT_THAT(seen, testing::IsSupersetOf({"0", "1", "3", "4", "5", "20", "2x3", "20,4,1"}));
  EXPECT_FALSE(seen.contains("2"));
}

TEST(Search, SaysWhetherItWasExhaustive) {
  const Target paper = Target::of(paper_mechanism());
  const Auction auction = auction_of("A=3,1,1;B=2", 5);
  const Findings all = search(paper, auction, 100'000, 1, {2});
  EXPECT_EQ(all.exhaustive_auctions, 1);
  EXPECT_GE(all.reports_tried, 4 * (Reports(auction, auction.bidders[0]).size() +
                                    Reports(auction, auction.bidders[1]).size() - 2));
  EXPECT_TRUE(all.witnesses.empty());
  EXPECT_EQ(search(paper, auction, 500, 1).exhaustive_auctions, 0);
  EXPECT_EQ(search({paper.run}, auction, 20'000, 1).exhaustive_auctions, 0);
}

TEST(Search, CatchesEveryFlawFromAnySeedAndShrinksIt) {
  for (const NamedMechanism& named : flawed_mechanisms()) {
    const Target target = Target::of(named.mechanism);
    for (const Seed seed : {2U, 3U, 4U}) {
      const Findings found = search_generated(
          target, named.for_budgets ? random_budget_auction : random_auction, 2'000'000, seed);
      ASSERT_TRUE(found.has_lie()) << named.name;
      const Suspect small = shrunk(target, found.witnesses.at(Property::truthful));
      EXPECT_GT(examine(target, small).value().amount, 0) << named.name;
      EXPECT_LE(small.auction.bidders.size(), 4) << named.name;
    }
  }
}

TEST(Shrinking, TakesWinnersOutWithTheirCopies) {
  const auto seven_is_marginal = [](const Auction& auction) {
    return all_bids(auction.bidders, auction.supply).price(std::max<Count>(auction.supply, 1)) == 7;
  };
  const Auction small = shrink(auction_of("A=9,9;B=9;C=8,8,8;D=7;E=1", 7), seven_is_marginal, 2000);
  EXPECT_EQ(to_text(small.bidders), "D=7");
}

TEST(Search, CatchesEachKindOfUnsoundness) {
  const auto broken = [](auto spoil) {
    return Target::of([spoil](const Auction& auction, Coins coins) {
      Outcome outcome = paper_mechanism()(auction, coins);
      if (!auction.bidders.empty()) spoil(auction, outcome);
      return outcome;
    });
  };
  const std::vector<std::pair<Property, Target>> faults = {
      {Property::no_loss, broken([](const Auction&, Outcome& o) { o.payments[0] += 1; })},
      {Property::no_negative_payment, broken([](const Auction&, Outcome& o) { o.payments[0] -= 1; })},
      {Property::within_supply, broken([](const Auction& a, Outcome& o) { o.copies[0] += a.supply + 1; })},
      {Property::nothing_taken_back, broken([](const Auction& a, Outcome& o) {
         if (a.supply % 2 == 0) o = Outcome::nothing_for(a);
       })}};
  for (const auto& [property, target] : faults) {
    for (const Count budget : {200, 20'000}) {
      const Findings found = search(target, auction_of("A=2;B=1", 3), budget, 1);
      ASSERT_TRUE(found.witnesses.contains(property)) << name_of(property);
      EXPECT_TRUE(examine(target, shrunk(target, found.witnesses.at(property))));
    }
  }
}

}  // namespace
}  // namespace peakwait
