// The whole audit as one call of the library: each property, kind of bidder and stage.

#include "peakwait/audit/audit.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/report/audit_report.hpp"
#include "support/auctions.hpp"

namespace peakwait {
namespace {

using Pricing = std::function<Outcome(const Auction&)>;

Outcome paying_as_bid(const Auction& auction) {
  Outcome outcome = plain_vcg(auction);
  for (std::size_t k = 0; k < auction.bidders.size(); ++k)
    outcome.payments[k] = auction.bidders[k].bids.value(outcome.copies[k]);
  return outcome;
}

/// The auction, run on the supply that `sellable` makes of the true one.
Target selling(const Pricing& pricing,
               const std::function<Count(const Auction&)>& sellable = &Auction::supply) {
  return {[=](const Auction& auction, Seed) { return pricing({auction.bidders, sellable(auction)}); }};
}

AuditPlan quick_plan(Rules rules = {}, Seed seed = 1) {
  return {.rules = std::move(rules), .generate = random_auction, .reports = 1000, .seed = seed};
}

Json audited(const Target& target, const AuditPlan& plan) { return to_json(run_audit(target, plan)); }

TEST(EachProperty, IsSearchedForWhateverThePrices) {
  // It sells one copy too many where the supply runs out exactly at the end of a price.
  const auto over_at_an_exact_fill = [](const Auction& auction) {
    const BidProfile all = all_bids(auction.bidders, auction.supply);
    const bool exact = auction.supply > 6 && all.count_at_least(all.price(auction.supply)) == auction.supply;
    return auction.supply + (exact ? 1 : 0);
  };
  for (const Pricing& pricing : {Pricing(plain_vcg), Pricing(paying_as_bid)}) {
    for (Seed seed = 1; seed <= 10; ++seed) {
      const Json report =
          audited(selling(pricing, over_at_an_exact_fill), quick_plan({.offline = true}, seed));
      EXPECT_EQ(report["properties"]["within-supply"], "failed") << seed;
      EXPECT_EQ(report["properties"]["no-loss"], "no-failure-found");
    }
  }
}

TEST(EachProperty, OneAtATimeFindsStoredCopiesAtAnyGivenSupply) {
  const Target in_threes = selling(plain_vcg, [](const Auction& auction) { return auction.supply / 3 * 3; });
  AuditPlan plan = quick_plan();
  for (const std::optional<Auction>& given : {std::optional<Auction>(), {auction_of("A=5x9;B=3x9", 4)}}) {
    plan.given = given;
    const AuditReport report = run_audit(in_threes, plan);
    EXPECT_EQ(to_json(report)["verdict"], "unsound");
    EXPECT_EQ(to_json(report)["properties"]["nothing-taken-back"], "no-failure-found");
    EXPECT_THAT(to_text(report), HasSubstr("It sells 0 copies. With one more it sells 2 copies"));
  }
  EXPECT_EQ(audited(in_threes, quick_plan({.offline = true}))["properties"]["one-at-a-time"], "not-checked");
}

TEST(EachProperty, EfficientIsAskedOnlyByNameAndForEveryKindOfBidder) {
  const Target keeps_one =
      selling(plain_vcg, [](const Auction& auction) { return std::max<Count>(auction.supply - 1, 0); });
  EXPECT_EQ(audited(keeps_one, quick_plan())["verdict"], "no-gain-found");
  const Rules efficient{.only = {{Property::efficient}}};
  const Json report = audited(keeps_one, quick_plan(efficient));
  EXPECT_EQ(report["truthfulness"], "not-checked");
  EXPECT_EQ(report["witness"]["version"], 4);
  EXPECT_EQ(audited(keeps_one, {.stored = read_witness(report)})["verdict"], "unsound");
  for (const BidderKind& kind : every_bidder_kind) {
    AuditPlan plan = quick_plan(efficient);
    plan.rules.domain.shape = kind.shape;
    const auto verdict = [&](const char* name) {
      return to_json(run_audit(NamedMechanism{name, "", mechanism_named(name)}, plan))["verdict"];
    };
    EXPECT_EQ(verdict("vcg"), "no-failure-found") << kind.name;
    EXPECT_EQ(verdict("paper"), "unsound") << kind.name;
  }
}

TEST(EachProperty, MayBeSkippedButNotAll) {
  const Target with_rebate = selling([](const Auction& auction) {
    Outcome outcome = plain_vcg(auction);
    for (Rational& payment : outcome.payments) payment -= 1;
    return outcome;
  });
  EXPECT_EQ(audited(with_rebate, quick_plan())["verdict"], "unsound");
  EXPECT_EQ(audited(with_rebate, quick_plan({.skipped = {Property::no_negative_payment}}))["verdict"],
            "no-gain-found");
  EXPECT_EQ(audited(selling(paying_as_bid), quick_plan({.skipped = {Property::truthful}}))["verdict"],
            "no-failure-found");
  EXPECT_THROW(
      run_audit(with_rebate, quick_plan({.only = {{Property::no_loss}}, .skipped = {Property::no_loss}})),
      InputError);
  EXPECT_THROW(run_audit(with_rebate, quick_plan({.offline = true, .only = {{Property::one_at_a_time}}})),
               InputError);
}

TEST(EveryRequest, LiesWithinTheDomain) {
  for (const BidderKind& kind : every_bidder_kind) {
    for (const Deviation deviation : every_deviation) {
      for (const Pricing& pricing : {Pricing(plain_vcg), Pricing(paying_as_bid)}) {
        AuditPlan plan = quick_plan(
            {.deviation = deviation, .domain = {.shape = kind.shape, .prices = {1, 20}, .supply = 2}});
        plan.reports = 300;
        if (deviation == Deviation::lie || deviation == Deviation::coalition) plan.rules.domain.bidders = 3;
        const Domain domain = plan.rules.domain;
        Count outside = 0;
        const Target watched{[&](const Auction& auction, Seed) {
          outside += domain.contains(auction) ? 0 : 1;
          return pricing(kind.spelled_out(auction));
        }};
        EXPECT_GT(run_audit(watched, plan).findings.reports_tried, 0);
        EXPECT_EQ(outside, 0) << kind.name << ' ' << name_of(deviation);
      }
    }
  }
}

TEST(EveryRequest, EndsWhereTheDomainLeavesNoLie) {
  AuditPlan plan = quick_plan({.domain = {.shape = Domain::Shape::unit, .prices = {0, 1}}});
  plan.reports = 1'000'000;
  plan.rules.only = {Property::truthful};
  EXPECT_THAT(to_text(run_audit(selling(plain_vcg), plan)), HasSubstr("No lie was tried"));
}

TEST(LinearBidders, AreSearchedExhaustivelyAndValueEveryCopy) {
  const Rules linear{.domain = {.shape = Domain::Shape::linear}};
  const Auction auction = auction_of("A=5;B=3", 4);
  EXPECT_EQ(to_json(run_audit(built_in_mechanisms().front(),
                              {.rules = linear, .given = auction, .reports = 5000}))["exhaustive"],
            true);
  const Target as_bid{
      [&](const Auction& each, Seed) { return paying_as_bid(linear.domain.kind().spelled_out(each)); }};
  const Suspect shading{Property::truthful, auction, 1, {{"A", bids("4")}}};
  EXPECT_EQ(examine(as_bid, shading, linear).value().amount, 4);
}

TEST(Shrinking, ScalesTheSupplyWithTheBidsAndPullsPricesApart) {
  const Target as_bid_from_twenty_copies{[](const Auction& auction, Seed) {
    return auction.supply >= 20 && all_bids(auction.bidders, 0).units() > auction.supply
               ? paying_as_bid(auction)
               : plain_vcg(auction);
  }};
  const Suspect large{
      Property::truthful, auction_of("A=7.000009x207;B=7.000001x207", 400), 1, {{"A", bids("7.000008x207")}}};
  const AuditWitness small =
      examine(as_bid_from_twenty_copies, shrunk(as_bid_from_twenty_copies, large)).value();
  EXPECT_EQ(all_bids(small.auction.bidders, 0).units(), 21);
  EXPECT_GE(small.amount, 1);
}

TEST(Shrinking, MergesRivalsAndPricesWhereAFlawNeedsManyBids) {
  for (const Count needed : {15, 42, 512}) {
    const Target flawed{[needed](const Auction& auction, Seed) {
      return all_bids(auction.bidders, 0).units() >= needed ? paying_as_bid(auction) : plain_vcg(auction);
    }};
    for (Seed seed = 1; seed <= 3; ++seed) {
      const AuditReport report =
          run_audit(flawed, {.rules = {.only = {{Property::truthful}}}, .reports = 20'000, .seed = seed});
      const AuditWitness& small = report.findings.witnesses.at(Property::truthful);
      EXPECT_LE(small.auction.bidders.size(), 2) << needed << ' ' << seed;
      EXPECT_LE(all_bids(small.auction.bidders, 0).units(), needed) << seed;
      EXPECT_GE(report.findings.largest_gain, small.amount);
    }
  }
}

/// The most that she gains under VCG: she can win any number of copies, if she can pay for them.
Rational best_gain_under_vcg(const Auction& auction, Count k) {
  const Bidder& her = at(auction.bidders, k);
  const Rational honest = utility_in(plain_vcg(auction), auction, k).value();
  Rational best;
  for (Count copies = 1; copies <= auction.supply; ++copies) {
    const auto lying =
        utility_in(plain_vcg(with_play(auction, {{her.id, BidProfile({{1000, copies}})}})), auction, k);
    best = std::max(best, lying.value_or(honest) - honest);
  }
  return best;
}

TEST(RegretWithBudgets, IsThatOfABruteForceAndAtLeastAnyWitness) {
  SeededChance chance(1);
  std::vector<Auction> auctions = {auction_of("A=5x6@6;B=6x6@4", 6), auction_of("A=5x60@30;B=6x60@21", 60)};
  while (auctions.size() < 30)
    auctions.push_back(
        (auctions.size() % 2 == 0 ? random_budget_auction : random_auction_with_budgets)(chance));
  EXPECT_EQ(best_gain_under_vcg(auctions.front(), 0), 3);
  for (const Auction& auction : auctions) {
    const AuditReport report =
        run_audit(selling(plain_vcg), {.given = auction, .reports = 12'000, .wants_regret = true});
    EXPECT_EQ(report.findings.coverage.bidders_tried, std::ssize(auction.bidders));
    for (Count k = 0; k < std::ssize(auction.bidders); ++k)
      EXPECT_EQ(at(report.regrets, k).gain, best_gain_under_vcg(auction, k))
          << to_text(auction.bidders) << ' ' << auction.supply;
    const AuditReport plain =
        run_audit(selling(plain_vcg), {.given = auction, .reports = 500, .shrinks = false});
    for (const auto& [property, witness] : plain.findings.witnesses)
      EXPECT_GE(at(report.regrets, witness.bidder.value()).gain, witness.amount);
  }
}

TEST(RegretWithBudgets, KeepsToItsReports) {
  const AuditReport report =
      run_audit(built_in_mechanisms().front(),
                {.given = auction_of("A=5x6@6;B=6x6@4", 6), .reports = 400, .wants_regret = true});
  EXPECT_LE(report.findings.reports_tried, 450);
}

TEST(Study, GivesMeansAndTheirStandardErrors) {
  AuditPlan plan{.study = {{"x", auction_of("A=10;B=6", 1)}, {"y", auction_of("A=4;B=2", 1)}}};
  const Json report = audited(selling(paying_as_bid), plan);
  // A wins a tie, so she can bid B's value: her regrets are 4 and 2, and B has none.
  EXPECT_EQ(report["rows"][1]["regret"][0]["gain"], "2");
  EXPECT_EQ(report["mean"], Json::parse(R"({"regret":"3/2","revenue":"7","welfare":"7"})"));
  EXPECT_EQ(report["standard_error"], Json::parse(R"({"regret":"1/2","revenue":"3","welfare":"3"})"));
  plan.rules.notion = Notion::expectation;
  plan.study = {{"x", auction_of("A=2,1;B=1", 1)}};
  const Json exact = to_json(run_audit(built_in_mechanisms().at(1), plan));
  EXPECT_EQ(exact["rows"][0]["regret"][0]["gain"], "1/4");
  EXPECT_EQ(exact["mean"]["revenue"], "1/4");
  EXPECT_EQ(exact["standard_error"]["regret"], Json());
}

}  // namespace
}  // namespace peakwait
