// The search as it meets a mechanism that is not ours: through seeds alone.

#include "peakwait/audit/betting.hpp"
#include "peakwait/audit/search.hpp"
#include "peakwait/examples/price_range.hpp"
#include "peakwait/examples/varied_auction.hpp"
#include "support/auctions.hpp"

namespace peakwait {
namespace {

/// Plain VCG, and then `spoil(auction, outcome, chance)`.
template <class Spoil>
Target vcg_but(Spoil spoil) {
  return {[spoil](const Auction& auction, Seed seed) {
    Outcome outcome = plain_vcg(auction);
    SeededChance chance(seed);
    spoil(auction, outcome, chance);
    return outcome;
  }};
}

/// VCG, except that winners pay their bids where `applies(auction, bidder)`.
template <class Applies>
Target as_bid_where(Applies applies) {
  return vcg_but([applies](const Auction& auction, Outcome& outcome, Chance&) {
    for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
      if (applies(auction, auction.bidders[k]))
        outcome.payments[k] = auction.bidders[k].bids.value(outcome.copies[k]);
    }
  });
}

/// Each bid b wins with probability b/10, at the price b/2. That is truthful on average, and only so.
Target lottery(const Rational& share_paid = ratio(1, 2)) {
  return {[=](const Auction& auction, Seed seed) {
    Outcome outcome = Outcome::nothing_for(auction);
    const Rational bid = std::min<Rational>(auction.bidders[0].bids.price(1), 10);
    if (auction.supply > 0 && SeededChance(seed).with_probability(bid / 10)) {
      outcome.copies[0] = 1;
      outcome.payments[0] = bid * share_paid;
    }
    return outcome;
  }};
}

const Rules on_average{.notion = Notion::expectation};

TEST(WideSearch, FindsFlawsThatSmallAuctionsDoNotShow) {
  using Applies = std::function<bool(const Auction&, const Bidder&)>;
  const std::map<std::string, Applies> flaws = {
      {"many bidders", [](const Auction& a, const Bidder&) { return a.bidders.size() > 40; }},
      {"large supply", [](const Auction& a, const Bidder&) { return a.supply > 300; }},
      {"long lists", [](const Auction&, const Bidder& b) { return b.bids.tiers().size() > 30; }},
      {"tiny prices", [](const Auction&, const Bidder& b) { return b.bids.price(1) < q("0.001"); }},
      {"millions", [](const Auction&, const Bidder& b) { return b.bids.price(1) > 3'000'000; }},
      {"a band", [](const Auction&, const Bidder& b) { return abs(b.bids.price(1) - 733) < 3; }}};
  for (const auto& [name, applies] : flaws) {
    const Target target = as_bid_where(applies);
    const Findings found = search_generated(target, varied_auction, 100'000, 1);
    ASSERT_TRUE(found.has_lie()) << name;
    EXPECT_GT(examine(target, found.witnesses.at(Property::truthful)).value().amount, 0) << name;
  }
}

TEST(WideSearch, ClearsVcgAndSaysWhereItLooked) {
  const Findings found = search_generated(
      {Target::of([](const Auction& a, Coins) { return plain_vcg(a); }).run}, varied_auction, 8000, 1);
  EXPECT_TRUE(found.witnesses.empty());
  EXPECT_GE(found.coverage.most_bidders, 40);
  EXPECT_GE(found.coverage.largest_supply, 200);
  EXPECT_LT(found.coverage.lowest_price, q("0.001"));
  EXPECT_GT(found.coverage.highest_price, 1'000'000);
  EXPECT_GT(found.coverage.copies_sold, 0);
}

TEST(Sweep, FollowsAThresholdThatIsNobodysBid) {
  for (const char* reserve : {"1000", "1499.99", "0.37", "1234.567"}) {
    const Target as_bid_above_reserve{[&](const Auction& auction, Seed) {
      const Rational bid = auction.bidders[0].bids.price(1);
      return bid >= q(reserve) ? Outcome{{1}, {bid}} : Outcome{{0}, {0}};
    }};
    EXPECT_EQ(search(as_bid_above_reserve, auction_of("A=1500", 1), 5000, 1).largest_gain, 1500 - q(reserve));
  }
}

TEST(GivenBids, EveryBidderIsTriedBeforeAnyTwice) {
  std::string bidders = "Z=1";
  for (int k = 0; k < 30; ++k) bidders += ";B" + std::to_string(k) + '=' + std::to_string(k + 2);
  const Auction auction = auction_of(bidders, 9);
  std::vector<std::size_t> liars;
  const Target watching{[&](const Auction& reported, Seed) {
    for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
      if (reported.bidders[k] != auction.bidders[k] && (liars.empty() || liars.back() != k))
        liars.push_back(k);
    }
    return plain_vcg(reported);
  }};
  EXPECT_EQ(search(watching, auction, 2000, 1).coverage.bidders_tried, 31);
  EXPECT_EQ(std::set(liars.begin(), liars.begin() + 31).size(), 31);
}

TEST(Rounding, IsSetAsideAndTheSearchGoesOn) {
  const auto with_noise = [](const Target& target) {
    return Target{[target](const Auction& auction, Seed seed) {
      Outcome outcome = target.run(auction, seed);
      for (std::size_t k = 0; k < auction.bidders.size(); ++k)
        outcome.payments[k] += q("1e-12") * (auction.bidders[k].bids.units() % 3 - 1);
      return outcome;
    }};
  };
  const Rules rounds{
      .rounding = [](const auto& bidders) { return usual_tolerance() * largest_total(bidders); }};
  const Target noisy = with_noise(as_bid_where([](auto&&...) { return false; }));
  const Auction auction = auction_of("A=19.99,12.5;B=14.95;C=9.99", 2);
  const Findings exact = search(noisy, auction, 1000, 1);
  EXPECT_TRUE(exact.witnesses.at(Property::truthful).is_tiny());
  const Findings tolerant = search(noisy, auction, 1000, 1, {}, rounds);
  EXPECT_TRUE(tolerant.witnesses.empty());
  EXPECT_EQ(tolerant.rounding_gain, q("2e-12"));
  const Target flawed = with_noise(as_bid_where([](const Auction&, const Bidder& b) { return b.id == "B"; }));
  EXPECT_GT(search(flawed, auction, 1000, 1, {}, rounds).largest_gain, 2);
}

TEST(Expectation, PassesWhatIsTruthfulOnlyOnAverage) {
  const Auction auction = auction_of("A=6", 1);
  const Findings fixed = search(lottery(), auction, 1000, 1);
  EXPECT_FALSE(witness_for(lottery(), fixed.witnesses.at(Property::truthful))->holds_on_average());
  const Findings averaged = search(lottery(), auction, 20'000, 1, {}, on_average);
  EXPECT_TRUE(averaged.witnesses.empty());
  EXPECT_GT(averaged.unconfirmed, 0);
}

// Shading by a hair gains on nearly every seed, and the rare loss that balances it is never seen.
TEST(Expectation, IsNotFooledByALossTooRareToSee) {
  const Suspect hair{Property::truthful, auction_of("A=9.99999", 1), 1, {{"A", bids("9.99998")}}};
  EXPECT_TRUE(examine(lottery(), hair));
  EXPECT_FALSE(witness_for(lottery(), hair, on_average));
}

TEST(Expectation, ConfirmsALieThatPaysOnAverage) {
  const Findings found = search(lottery(1), auction_of("A=6", 1), 50'000, 1, {}, on_average);
  const ExpectedGain gain = found.witnesses.at(Property::truthful).average.value();
  EXPECT_EQ(gain.shown, AverageShown::by_test);
  EXPECT_GE(gain.seeds, 10'000);
  const Suspect small = shrunk(lottery(1), found.witnesses.at(Property::truthful), on_average);
  EXPECT_TRUE(witness_for(lottery(1), small, on_average));
}

TEST(Expectation, DoesNotTakeRareCoinsForNone) {
  // A winner pays her whole bid or nothing, and VCG's price on average. Here that is one chance in 10^8.
  const Target bid_or_nothing = vcg_but([](const Auction& auction, Outcome& outcome, Chance& chance) {
    const Rational coin = ratio(chance.uniform(0, 999'999'999), 1'000'000'000);
    for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
      const Rational bid = auction.bidders[k].bids.value(outcome.copies[k]);
      outcome.payments[k] = coin * bid < outcome.payments[k] ? bid : 0;
    }
  });
  const Suspect overbid{Property::truthful, auction_of("A=2e8,2;B=3e8,1", 3), 1, {{"B", bids("3e8,3")}}};
  ASSERT_EQ(examine(bid_or_nothing, overbid).value().amount, 1);
  EXPECT_FALSE(witness_for(bid_or_nothing, overbid, {.notion = Notion::expectation}));
  EXPECT_FALSE(witness_for(bid_or_nothing, overbid, {}).value().holds_on_average());
}

TEST(Expectation, AsksForNoLossOnlyOnAverage) {
  const auto rarely_charging = [](Count times) {
    return vcg_but([times](const Auction&, Outcome& outcome, Chance& chance) {
      const Count factor = chance.uniform(1, 20) == 1 ? times : 0;
      for (Rational& payment : outcome.payments) payment *= factor;
    });
  };
  const Auction auction = auction_of("A=5;B=4", 1);
  EXPECT_TRUE(search(rarely_charging(20), auction, 5000, 1).has_lie());
  EXPECT_TRUE(search(rarely_charging(20), auction, 30'000, 1, {}, on_average).witnesses.empty());
  const Target overcharging =
      vcg_but([](const Auction&, Outcome& outcome, Chance&) { outcome.payments[1] += 1; });
  EXPECT_TRUE(search(overcharging, auction, 100, 1, {}, on_average).witnesses.contains(Property::no_loss));
}

TEST(BettingTest, NeedsEnoughSamplesForItsErrorProbability) {
  // Losing 1 with probability 1/2 makes n gains of 1 in a row fair, and they come with probability 2⁻ⁿ.
  BettingTest test(1);
  Count samples = 0;
  for (; !test.passes(); ++samples) test.add(1);
  EXPECT_LT(power(2, -samples), BettingTest::error_probability());
  EXPECT_EQ(samples, 96);
  test.add(-90);
  EXPECT_EQ(test.worst_loss(), 90);
  EXPECT_FALSE(test.passes());
}

TEST(SideProperties, DoNotEndTheSearchForLies) {
  const Target both = vcg_but([](const Auction& auction, Outcome& outcome, Chance&) {
    outcome.payments[0] += 1'000'000'000;
    if (auction.bidders.size() > 50) outcome.payments[7] /= 2;
  });
  const Findings found = search_generated(both, varied_auction, 200'000, 1);
  EXPECT_TRUE(found.has_lie() && found.witnesses.contains(Property::no_loss));
}

TEST(NewNames, GetNoCreditForShiftingTheCoins) {
  // The posted price depends on the seed and, harmlessly, on how many coins were tossed before it.
  const Target posted{[](const Auction& auction, Seed seed) {
    const Rational price = SeededChance(seed, std::ssize(auction.bidders)).uniform(1, 4);
    Outcome outcome = Outcome::nothing_for(auction);
    for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
      outcome.copies[k] = auction.bidders[k].bids.count_at_least(price);
      outcome.payments[k] = price * outcome.copies[k];
    }
    return outcome;
  }};
  for (const Deviation deviation : {Deviation::false_name, Deviation::shill})
    EXPECT_FALSE(search(posted, auction_of("A=5,3;B=2", 900), 2000, 1, {}, {deviation}).has_lie());
}

TEST(GivenBids, EachBidderIsShadedInTheFirstRound) {
  Auction auction{{}, 45};
  for (Count k = 0; k < 30; ++k)
    auction.bidders.push_back({bidder_name(k), BidProfile::of({900 + k, 20 + k})});
  const Target flawed =
      as_bid_where([](const Auction& all, const Bidder& her) { return her.id == all.bidders.back().id; });
  for (Seed seed = 1; seed <= 10; ++seed)
    EXPECT_TRUE(search(flawed, auction, Count{4} * 30, seed).has_lie()) << seed;
}

TEST(Stopping, KeepsWhatWasFoundAndSkipsWhatIsDeclined) {
  Count runs = 0;
  const Target limited{[&](const Auction& auction, Seed) {
    if (++runs > 2000) throw Stopped();
    if (auction.bidders.size() > 8) throw Declined();
    return plain_vcg(auction);
  }};
  const Findings found = search_generated(limited, varied_auction, 1'000'000, 1);
  EXPECT_TRUE(found.stopped);
  EXPECT_GT(found.reports_tried, 1000);
  EXPECT_GT(found.coverage.declined, 0);
  EXPECT_LE(found.coverage.most_bidders, 8);
}

TEST(Stopping, IsNotCausedByAMisreportPastTheLimits) {
  const Target vcg{[](const Auction& auction, Seed) {
    if (all_bids(auction.bidders, auction.supply).units() > 3) throw TooLarge("four bids");
    return plain_vcg(auction);
  }};
  const Findings found = search(vcg, auction_of("A=5,4;B=3", 2), 300, 1);
  EXPECT_GT(found.coverage.declined, 0);
  EXPECT_GT(found.reports_tried, 100);
  EXPECT_THROW(search(vcg, auction_of("A=5,4;B=3,2", 2), 300, 1), TooLarge);
  const Target unlimited{[](const Auction& auction, Seed) { return plain_vcg(auction); }};
  EXPECT_GT(search(unlimited, auction_of("A=5x1e15", 2), 300, 1).coverage.declined, 0);
}

TEST(Decimals, PreferFewDigits) {
  EXPECT_EQ(roundest_between(990, 1500), 1000);
  EXPECT_EQ(roundest_between(q("0.371"), q("0.38")), q("0.376"));
  EXPECT_EQ(with_digits(q("1234.5"), 2), 1300);
  EXPECT_EQ(significant_digits(q("0.0125")), 3);
}

TEST(WideSearch, SpendsPartOfItsPlanOnVeryLargeAuctionsAndReports) {
  using Applies = std::function<bool(const Auction&, const Bidder&)>;
  const std::map<std::string, Applies> flaws = {
      {"bidders", [](const Auction& a, const Bidder&) { return a.bidders.size() > 2048; }},
      {"copies", [](const Auction& a, const Bidder& b) { return a.supply > 4096 && b.bids.units() > 4096; }},
      {"billions", [](const Auction&, const Bidder& b) { return b.bids.price(1) > power(10, 11); }}};
  for (const auto& [name, applies] : flaws)
    EXPECT_TRUE(search_generated(as_bid_where(applies), auction_of_any_size, 50'000, 1).has_lie()) << name;
  const Target free_if_padded = vcg_but([](const Auction& auction, Outcome& outcome, Chance&) {
    if (auction.bidders[0].bids.units() > 2000) outcome.payments[0] = 0;
  });
  EXPECT_TRUE(search(free_if_padded, auction_of("A=5;B=3", 1), 20'000, 1).has_lie());
}

TEST(Shrinking, StaysWhereTheSidePropertiesHeld) {
  // Ten copies go to the highest bid, at that bid, whatever the supply.
  const Target one_slot{[](const Auction& auction, Seed) {
    Outcome outcome = Outcome::nothing_for(auction);
    outcome.copies[0] = std::min<Count>(auction.bidders[0].bids.units(), 10);
    outcome.payments[0] = auction.bidders[0].bids.value(10);
    return outcome;
  }};
  const Suspect lie{Property::truthful, auction_of("A=9x10", 12), 1, {{"A", bids("5x10")}}};
  const Suspect small = shrunk(one_slot, lie, {.offline = true});
  EXPECT_LE(one_slot.run(small.changed(), 1).sold(), small.auction.supply);
  EXPECT_LT(small.auction.supply, 12);
}

}  // namespace
}  // namespace peakwait
