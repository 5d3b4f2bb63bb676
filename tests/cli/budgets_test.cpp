// Results with budgets, against the same bidders with their lists spelled out far past what matters.

#include <fmt/format.h>

#include "peakwait/audit/reports.hpp"
#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/fast/leading_bids.hpp"
#include "peakwait/fast/market.hpp"
#include "support/auctions.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

/// Her first 30 bids, and all that are at least 1/24. With amounts in halves, the valleys that matter end by
/// then.
std::vector<Bidder> spelled_out(std::vector<Bidder> bidders) {
  for (Bidder& bidder : bidders) {
    if (!bidder.budget) continue;
    std::vector<Rational> prices;
    for (Count k = 1; k <= bidder.bids.units() && (k <= 30 || *bidder.budget / k >= ratio(1, 24)); ++k)
      prices.push_back(std::min(bidder.bids.price(k), *bidder.budget / k));
    bidder = {bidder.id, BidProfile::of(prices)};
  }
  return bidders;
}

std::vector<Bidder> budget_market(Chance& chance) {
  std::vector<Bidder> bidders;
  for (Count k = 0, size = chance.uniform(1, 4); k < size; ++k) {
    const Rational value = ratio(chance.uniform(1, 6), 2);
    const Rational budget = ratio(chance.uniform(0, 24), 2);
    const std::vector<Bidder> kinds = {{"", BidProfile({{value, max_units}}), budget},
                                       {"", BidProfile({{value, max_units}}), budget},
                                       {"", BidProfile({{4 * value, 2}, {value, 1'000'000'000}}), budget},
                                       {"", BidProfile({{value, chance.uniform(1, 30)}}), budget},
                                       {"", BidProfile({{chance.uniform(1, 14), 1}})},
                                       {"", BidProfile({{chance.uniform(4, 14), 1}, {value / 2, 6}})}};
    bidders.push_back(pick(kinds, chance));
    bidders.back().id = bidder_name(k);
  }
  return bidders;
}

Json json_of(const std::string& line) {
  const Ran ran = run(words(line + " --json"));
  EXPECT_EQ(ran.status, 0) << line << ran.err;
  return ran.json();
}

TEST(LongLists, GiveWhatTheSpelledOutListsDo) {
  SeededChance chance(1);
  for (Count round = 0; round < 40; ++round) {
    const std::vector<Bidder> bidders = budget_market(chance);
    const std::string flags = " --supply " + std::to_string(chance.uniform(0, 25)) + " --bidders ";
    const std::string seeded = " --seed " + std::to_string(round);
    const std::string policy =
        " --policy " +
        std::string(pick(std::array{"paper", "paper", "mixture", "long-tail", "two-thirds"}, chance));
    const std::string both = seeded + policy;
    for (const auto& [command, fields] : std::vector<std::pair<std::string, std::string>>{
             {"allocate" + both, "decisions revenue"},
             {"explain", "case"},
             {"auction" + both, "copies payments opt eta"},
             {"auction --exact" + policy, "expected_revenue"},
             {"auction --samples 3" + both, "estimate"},
             {"auction --mechanism unit-demand --exact" + seeded,
              "copies payments expected_revenue benchmark"},
             {"auction --mechanism vcg", "copies payments opt"}}) {
      const std::string line = command + flags;
      const Json spelled = json_of(line + to_text(spelled_out(bidders)));
      const Json found = json_of(line + to_text(bidders));
      for (const std::string& field : words(fields))
        EXPECT_EQ(found.at(field), spelled.at(field)) << line << to_text(bidders);
    }
  }
}

TEST(LongLists, HaveTheWorstRatioOfTheSuppliesThatTheyCover) {
  SeededChance chance(2);
  for (Count round = 0; round < 200; ++round) {
    const std::vector<Bidder> bidders = budget_market(chance);
    const Count supply = chance.uniform(0, 25);
    const PolicyMaker make =
        pick(std::array{paper_policy, mixture_policy, long_tail_policy, two_thirds_policy}, chance);
    const BidProfile whole = all_bids(spelled_out(bidders), 0);
    const auto policy = make(whole);
    const Analysis found = analyze_leading(leading_bids(bidders, supply), supply, Model::whole, make);
    WorstRatio worst;
    for (Count m = 1; m <= std::min(found.last_supply(), std::max<Count>(found.worst.supply, 70)); ++m)
      worst.consider(m,
                     competitive_ratio(expected_revenue(whole, policy->law(m, Model::whole)), opt(whole, m)));
    EXPECT_EQ(found.worst, worst) << to_text(bidders);
    EXPECT_EQ(distance(found.at_supply->allocated, policy->law(supply, Model::whole)), 0) << to_text(bidders);
  }
}

/// Each with her budget, and as many of her values as `spelled` has bids.
Auction with_budgets_of(Auction auction, const Auction& spelled) {
  for (std::size_t k = 0; k < auction.bidders.size(); ++k)
    auction.bidders[k].bids =
        BidProfile(stretch_of(auction.bidders[k].bids, 0, spelled.bidders[k].bids.units()));
  return auction;
}

TEST(LongLists, GiveEveryMechanismItsOutcomeOrAreRefused) {
  SeededChance chance(3);
  for (Seed seed = 0; seed < 150; ++seed) {
    const Auction auction{budget_market(chance), chance.uniform(0, 30), 0};
    const Auction spelled{spelled_out(auction.bidders), auction.supply, 0};
    const Outcome by_last_offers =
        run_seeded(last_offers_by_definition(), with_budgets_of(auction, spelled), seed);
    EXPECT_EQ(run_seeded(last_offers_mechanism(), auction, seed), by_last_offers) << auction;
    for (const NamedMechanism& named : built_in_mechanisms()) {
      if (named.takes_budgets) continue;
      try {
        const Outcome found = run_seeded(named.mechanism, auction, seed);
        EXPECT_EQ(found, run_seeded(named.mechanism, spelled, seed)) << named.name << ", " << auction;
      } catch (const TooLarge&) {  // These two draw coins for the whole of a list.
        EXPECT_THAT(named.name, testing::AnyOf("one-stream", "split-bids"));
      }
    }
  }
}

TEST(LongLists, OfManyBiddersAreCutBelowWhatVcgReads) {
  SeededChance chance(4);
  for (Seed seed = 0; seed < 40; ++seed) {
    Auction auction{{}, chance.uniform(0, 30), 0};
    while (auction.bidders.size() < 30) {
      for (Bidder bidder : budget_market(chance)) {
        bidder.id = bidder_name(std::ssize(auction.bidders));
        auction.bidders.push_back(bidder);
      }
    }
    if (seed % 2 == 0) auction.bidders.push_back({"rich", BidProfile({{20, 300}}), 200});
    const Auction spelled{spelled_out(auction.bidders), auction.supply, 0};
    EXPECT_EQ(plain_vcg(auction), plain_vcg(spelled)) << auction;
    const Outcome outcome = run_seeded(paper_mechanism(), spelled, seed);
    EXPECT_EQ(run_seeded(paper_mechanism(), auction, seed), outcome) << auction;
    EXPECT_EQ(replay(auction, with_coins(seed, [&](Coins coins) { return draw_for(auction, coins); })),
              outcome);
    EXPECT_EQ(opt(Crowd::of(auction, false).bids(), auction.supply),
              opt(Crowd::of(spelled).bids(), auction.supply));
  }
}

TEST(LongLists, ReachAProgramWholeOrNotAtAll) {
  const std::string line = "auction --bidders A=50;B=2@1000;C=9x20 --supply 20 --seed 1 -- true";
  expect_refused(words(line), "--compact");
}

TEST(LongLists, HideNoRecoveryPointPastTheSupply) {
  const Json analysis = json_of("analyze --bidders A=10;B=1@100 --supply 8");
  EXPECT_EQ(analysis["at_supply"]["ratio"], "19/30");
  EXPECT_EQ(analysis["worst"], json_of("analyze --bids 10,1x100")["worst"]);
  EXPECT_EQ(analysis["worst_up_to"], Json());
  EXPECT_EQ(json_of("analyze --bidders A=10;B=1@1e18 --supply 8")["at_supply"]["ratio"], "19/30");
  EXPECT_EQ(json_of("analyze --bidders A=1000;B=1@998;C=1e-9x1e9 --supply 8")["peaks"], 1);
  EXPECT_EQ(json_of("optimal --bidders A=5;B=1@14")["lower"], json_of("optimal --bids 5,1x14")["lower"]);
}

TEST(LongLists, SayWhichSuppliesTheWorstRatioCovers) {
  const Json analysis = json_of("analyze --bidders A=5@5;B=1@5 --supply 9 --with-text");
  EXPECT_EQ(analysis["worst_up_to"], 10);
  EXPECT_EQ(json_of("analyze --bidders A=0.8@40;B=0.6@60 --supply 9")["worst_up_to"], 168);  // Past a flat.
  EXPECT_THAT(analysis["text"].get<std::string>(), HasSubstr("Worst ratio over the supplies up to 10:"));
  EXPECT_THAT(run(words("analyze --bidders A=5@5;B=1@5 --supply 9 --csv")).out, HasSubstr(",worst_up_to\n"));
}

TEST(LongLists, AreRefusedWhereNoPartOfThemDecides) {
  for (const char* line :
       {"analyze", "optimal", "allocate --supply 3 --policy optimal", "auction --supply 3 --policy optimal"})
    expect_refused(words(line, {"--bidders", "A=5@5;B=1@5"}), "cap the demand");
}

TEST(LongLists, GiveAStreamTheDecisionsOfAKnownSupply) {
  for (const std::string bidders : {"A=10;B=1@100", "A=7@7;B=1@11;C=2@3", "A=2@3"}) {
    for (const std::string policy : {"paper", "long-tail", "mixture"}) {
      const std::string line =
          fmt::format("allocate --json --seed 3 --policy {} --bidders {}", policy, bidders);
      const std::string stream = run(words(line), std::string(200, '\n')).out;
      EXPECT_THAT(stream, testing::EndsWith(run(words(line + " --supply 200")).out)) << line;
    }
  }
}

TEST(LongLists, ReplayTheWaitsOfALargerSupply) {
  const std::string bidders = " --bidders A=7@7;B=1@11;C=2@3;D=9@10";
  const auto listed = [](const Json& waits) { return waits.dump().substr(1, waits.dump().size() - 2); };
  const Json drawn = json_of("allocate --seed 1 --supply 90" + bidders);
  const std::string replay = "allocate --waits " + listed(drawn["waits"]) + bidders + " --supply ";
  EXPECT_EQ(json_of(replay + "40")["decisions"], drawn["decisions"].get<std::string>().substr(0, 40));
  expect_refused(words(replay + "900"), "wait(s)");
}

TEST(LongLists, CountInFullTowardsTheRevenueTheorem) {
  const std::string line = "auction --seed 1 --supply 2 --bidders A=3;B=1";
  EXPECT_EQ(json_of(line + "@30")["eta"], "10");
  EXPECT_THAT(run(words(line + "@30")).out, HasSubstr("does not hold"));
  const Auction capped = auction_of("A=3;B=1x2000@30", 2);
  EXPECT_EQ((Market{Crowd::of(capped), 2, 0}.prices()), 1 + 1971);
}

}  // namespace
}  // namespace peakwait
