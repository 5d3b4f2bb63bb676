#include "peakwait/beyond/last_offers.hpp"

#include <set>

#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/exact/bounds.hpp"
#include "peakwait/fast/waits.hpp"
#include "support/auctions.hpp"
#include "support/command.hpp"
#include "support/failed_steps.hpp"

namespace peakwait {
namespace {

std::unique_ptr<Allocator> selling_every_bid(const BidProfile& book, Chance& /*unused*/) {
  return std::make_unique<Schedule>(std::vector{book.units()}, Waits{});
}

/// Last-offers with `change` made to its outcome.
Mechanism last_offers_but(const std::function<void(const Auction&, Outcome&)>& change) {
  return [change](const Auction& auction, Coins coins) {
    Outcome outcome = last_offers_mechanism()(auction, coins);
    change(auction, outcome);
    return outcome;
  };
}

void sell_to_nobody(const Auction& auction, Outcome& outcome) { outcome = Outcome::nothing_for(auction); }

/// @claim last-offers
TEST(LastOffers, FollowsTheManualsTableOfOffers) {
  const std::vector<Outcome> table = {{{1, 0, 0, 0}, {7, 0, 0, 0}},  {{1, 1, 0, 0}, {6, 6, 0, 0}},
                                      {{2, 1, 0, 0}, {10, 6, 0, 0}}, {{2, 1, 1, 0}, {8, 4, 4, 0}},
                                      {{2, 2, 1, 0}, {7, 7, 4, 0}},  {{3, 2, 1, 0}, {10, 7, 4, 0}}};
  for (const auto form : {last_offers_by_definition, last_offers_mechanism}) {
    for (Count offers = 1; offers <= 6; ++offers) {
      ReplayedChance split({0, 0, 0, 1});
      Outcome outcome = form(selling_every_bid)(
          auction_of("A=9x3@10;B=8,5,5;C=4;D=7,6,4,4,3,3", 2 * offers - 1), {split, split, split});
      outcome.copies.back() = 0;  // D is alone in T, and the table is of S.
      outcome.payments.back() = 0;
      EXPECT_EQ(outcome, at(table, offers - 1)) << offers;
    }
  }
}

TEST(LastOffers, HasItsKnownRevenues) {
  for (const auto& [given, optimum, revenue] :
       {std::tuple{"A=3,1;B=2;C=4 --supply 3", "6", "17/8"},
        {"A=8,6,3;B=9x3@10;C=7,5,4,4 --supply 8", "32", "43/3"},
        {"A=10;B=1x12@6;C=2x12@9;D=3x12@8 --supply 12", "18", "2647/420"}}) {
    const Json exact =
        run(words(std::string("auction --mechanism last-offers --exact --json --bidders ") + given)).json();
    EXPECT_EQ(exact["opt"], optimum);
    EXPECT_EQ(exact["expected_revenue"], revenue);
  }
}

TEST(LastOffers, OneRunIsItsReplayAndItsSamplesNearTheExactMean) {
  const std::string auction =
      "auction --mechanism last-offers --bidders A=8,3,3;B=9x3@10;C=7,2x4 --supply 9 --json ";
  const auto listed = [](const Json& items) {
    std::string text;
    for (const Json& item : items)
      text += (text.empty() ? "" : ",") + (item.is_string() ? item.get<std::string>() : item.dump());
    return text;
  };
  for (int seed = 1; seed <= 12; ++seed) {
    const Json once = run(words(auction + "--seed " + std::to_string(seed))).json();
    const Json again =
        run(words(auction + "--side-s=" + listed(once["side_s"]) + " --waits-s=" + listed(once["waits_s"]) +
                  " --waits-t=" + listed(once["waits_t"])))
            .json();
    Json request = Json::parse(R"({"op":"auction","supply":9,"bidders":[{"id":"A","bids":[8,3,3]},)"
                               R"({"id":"B","bids":[9,9,9],"budget":10},{"id":"C","bids":[7,2,2,2,2]}]})");
    for (const char* field : {"side_s", "waits_s", "waits_t"}) request[field] = once[field];
    const Json served = run(words("serve --mechanism last-offers"), request.dump()).json();
    for (const char* field : {"copies", "payments"}) {
      EXPECT_EQ(again[field], once[field]) << seed;
      EXPECT_EQ(served[field], once[field]) << seed;
    }
  }
  const Json estimate = run(words(auction + "--samples 3000 --seed 1")).json()["estimate"];
  const Rational exact = as_rational(run(words(auction + "--exact")).json()["expected_revenue"], "");
  EXPECT_LT(abs(as_rational(estimate["mean"], "") - exact), 4 * as_rational(estimate["standard_error"], ""));
}

TEST(LastOffers, PassesTheAuditThatCatchesItsNearMisses) {
  for (const char* given : {"", " --bidders A=9x3@10;B=8,5,5;C=7,6,4,3 --supply 7",
                            " --bidders A=9x3;B=8,5,5;C=7,6,4,3 --supply 7"})
    EXPECT_EQ(run(words(std::string("audit --mechanism last-offers --reports 20000") + given)).status, 0)
        << given;
  for (const char* flawed : {"offers-taken", "last-offer-only"}) {
    const Ran audit = run(words("audit --reports 20000 --mechanism", {flawed}));
    EXPECT_EQ(audit.status, 1) << flawed;
    EXPECT_THAT(audit.out, HasSubstr("manipulable"));
  }
}

TEST(LastOffers, PromisesAQuarterToBudgetsWithNoCap) {
  const auto said = [](Count bidders, const std::string& each, const std::string& flags) {
    std::string given;
    for (Count k = 0; k < bidders; ++k) given += (k == 0 ? "" : ";") + bidder_name(k) + '=' + each;
    return run(words("auction --mechanism last-offers --supply 8000 --gamma 1/32 --seed 1 --bidders " +
                     given + flags));
  };
  const auto holds = [&](Count bidders, const std::string& each, const std::string& flags) {
    return said(bidders, each, flags + " --json").out.find(R"("hypothesis_holds":true)") != std::string::npos;
  };
  EXPECT_THAT(said(8000, "1@1", "").out, HasSubstr("is at least 2000.\nCoq proves that for every large cap"));
  EXPECT_TRUE(holds(6846, "1@1", ""));
  EXPECT_FALSE(holds(6845, "1@1", ""));
  EXPECT_THAT(said(8000, "1@1", " --policy two-thirds").out,
              HasSubstr("needs the paper's policy, or capped"));
  EXPECT_FALSE(holds(8000, "1@1", " --policy two-thirds"));
  EXPECT_TRUE(holds(8000, "1x20000@1", " --policy two-thirds"));
}

Count leading_prices_one_by_one(const Auction& auction) {
  std::set<Rational> prices;
  for (const Bidder& her : auction.bidders) {
    for (Count k = 1; k <= std::min(auction.supply, her.bids.units()); ++k)
      prices.insert(std::min(her.bids.price(k), her.budget ? *her.budget / k : her.bids.price(k)));
  }
  prices.erase(0);
  return std::ssize(prices);
}

/// @claim last-offers
TEST(LastOffers, ItsHypothesisCountsThePricesOfEachBiddersFirstBids) {
  for (Seed seed = 0; seed < 400; ++seed) {
    SeededChance chance(seed, 0);
    const auto amount = [&] { return Rational(chance.uniform(1, 12)) / (1 + seed % 3); };
    Auction auction{{{"Z", BidProfile::of({amount()})}}, chance.uniform(1, 60)};
    for (Count k = chance.uniform(1, 7); k > 0; --k) {
      const Count kind = chance.uniform(0, 4);
      std::vector<Level> levels = {{amount() / 3, kind == 0 ? max_units : chance.uniform(1, 9)}};
      if (kind > 1) levels.push_back({amount() / 9, kind == 2 ? 5000 : chance.uniform(1, 30)});
      auction.bidders.push_back({bidder_name(k), BidProfile(levels)});
      if (kind < 4) auction.bidders.back().budget = chance.uniform(0, 9) == 0 ? 0 : amount();
    }
    const Market market{Crowd::of(auction, seed % 2 == 0), auction.supply, ratio(1, 10)};
    const Rational per_price = 8 / exp_of(2 * market.gamma * market.gamma / market.eta()).low;
    const Count size = leading_prices_one_by_one(auction);
    for (const Count room : {Count{0}, size / 2, size - 1, size, size + 1, 2 * size, Count{999}}) {
      EXPECT_EQ(last_offers_theorem_applies(market, per_price * (room + ratio(1, 2))), room >= size)
          << to_text(auction.bidders) << " at " << auction.supply << " with room for " << room;
    }
  }
}

TEST(CountPrices, IsExactOnBudgetsWithCommonFactors) {
  for (Seed seed = 0; seed < 40; ++seed) {
    SeededChance chance(seed, 0);
    const Rational unit = pick(std::array{Rational(1), q("0.01"), q("5/7"), power(10, 25)}, chance);
    Auction auction{{}, chance.uniform(1, 400)};
    for (Count k = 0; k < 12; ++k) {
      auction.bidders.push_back({bidder_name(k),
                                 BidProfile({{unit * chance.uniform(1, 40) / chance.uniform(1, 3), 3000}}),
                                 unit * 6 * chance.uniform(1, 150) / chance.uniform(1, 4)});
    }
    const Market market{Crowd::of(auction), auction.supply, 0};
    EXPECT_EQ(count_prices(market.crowd.types(), auction.supply), leading_prices_one_by_one(auction)) << seed;
    if (seed < 5) {
      EXPECT_EQ(market.prices(), leading_prices_one_by_one({auction.bidders, max_units})) << seed;
    }
  }
}

TEST(CountPrices, NeitherListsThePricesNorPairsTheBudgets) {
  // The fractions j/k with j, k ≤ n number 2·(φ(1) + … + φ(n)) − 1, and that sum is 3,039,650,754.
  constexpr Count n = 100'000;
  std::vector<BidderType> types;
  for (Count j = 1; j <= n; ++j) types.push_back({{}, 1, Bidder{"", BidProfile({{n, max_units}}), j}});
  EXPECT_EQ(count_prices(types, n), 2 * 3'039'650'754 - 1);
  EXPECT_EQ((Market{Crowd::of(auction_of("A=1x1e12@1;B=1x1e12@2", 2)), 2, 0}.prices()), q("1.5e12") - 1);
}

TEST(CountPrices, RefusesBudgetsWithEveryDenominator) {
  std::vector<BidderType> types;
  for (Count j = 1; j <= 3000; ++j) types.push_back({{}, 1, Bidder{"", bids("1x9000"), ratio(1, j)}});
  EXPECT_THROW(count_prices(types, 9000), TooLarge);
}

TEST(LastOffersClaim, NoticesEachBrokenRule) {
  const Auction auction = auction_of("A=9x2@10;B=8,5;C=7,6,5,4", 8);
  const auto failed = [&](const Mechanism& mechanism) {
    Steps steps;
    for_each_outcome([&](Chance& every) {
      steps.keep_tightest(claims::last_offers_run(mechanism, paper_algorithm, auction, every));
      steps.keep_tightest(claims::last_offers_forms_agree(mechanism, paper_algorithm, auction, every));
    });
    return failed_in(steps);
  };
  EXPECT_EQ(failed(last_offers_mechanism()), "");
  for (const auto& [mechanism, steps] : std::vector<std::pair<Mechanism, std::vector<std::string>>>{
           {mechanism_named("offers-taken"), {"her last k offers", "her best affordable k", "the fast form"}},
           {mechanism_named("last-offer-only"), {"her last k offers"}},
           {last_offers_but(sell_to_nobody), {"the largest eligible k", "j_b − b", "2(D − 1)X"}},
           {last_offers_but([](const Auction&, Outcome& outcome) { outcome.payments[0] += 11; }), {"≤ β"}},
           {last_offers_but([](const Auction& sale, Outcome& outcome) {
              outcome.copies[0] += sale.supply % 2 == 0 ? 9 : 0;
            }),
            {"takes back", "that it adds", "sold of none", "≤ M"}}}) {
    const std::string names = failed(mechanism);
    for (const std::string& step : steps) EXPECT_THAT(names, HasSubstr(step));
  }
}

TEST(LastOffersClaim, ItsRevenueNeedsBuyersAndACompetitiveSubroutine) {
  Auction auction{{}, 3049, ratio(1, 20)};
  for (Count k = 0; k < 1016; ++k) auction.bidders.push_back({bidder_name(k), bids("3x3"), 6});
  const auto proof = [&](const Mechanism& mechanism, const Algorithm& algorithm) {
    return claims::last_offers_revenue_proof(mechanism, algorithm, auction, 1);
  };
  const std::string unsold = failed_in(proof(last_offers_but(sell_to_nobody), paper_algorithm));
  EXPECT_THAT(unsold, HasSubstr("W ≤ Δ"));
  EXPECT_THAT(unsold, HasSubstr("(5/2)γ·OPT"));
  const Mechanism free =
      last_offers_but([](const Auction&, Outcome& outcome) { std::ranges::fill(outcome.payments, 0); });
  EXPECT_THAT(failed_in(proof(free, paper_algorithm)), HasSubstr("a half's payments"));
  const Algorithm sells_one = [](const BidProfile&, Chance&) {
    return std::make_unique<Schedule>(std::vector<Count>{1}, Waits{});
  };
  EXPECT_THAT(failed_in(proof(last_offers_mechanism(sells_one), sells_one)), HasSubstr("over every run"));
  auction.bidders.pop_back();
  EXPECT_EQ(proof(free, paper_algorithm).all().size(), 1) << "only that no guarantee is reported";
}

}  // namespace
}  // namespace peakwait
