#include "peakwait/beyond/wait_law.hpp"
#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/fast/analysis.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

/// @claim long-tail
TEST(LongTail, HasItsKnownValues) {
  for (const auto& [book, supply, revenue, worst] :
       {std::tuple{"12,5,5", 3, "489761/40000", "489761/600000"},
        {"12,5,3x2,2x3", 6, "224039/20000", "716267/840000"},
        {"10,1x40", 11, "2868703/360000", "5895703/8280000"},
        {"60,12x7,3x40", 35, "6316647/80000", "684379/960000"}}) {
    const Analysis analysis = analyze(bids(book), supply, Model::whole, long_tail_policy);
    EXPECT_EQ(analysis.at_supply->expected_revenue, q(revenue));
    EXPECT_EQ(analysis.worst.ratio, q(worst));
  }
  EXPECT_GT(long_tail_policy(bids("9e14,1x999999999999999"))->worst_up_to(forever, Model::whole).ratio,
            q("0.68"));
}

TEST(LongTail, ItsProofFailsWhereItShould) {
  const auto& potential = claims::LongTailPotential::of_the_proof();
  EXPECT_FALSE(claims::climb_and_valley(potential, q("0.685")).hold());
  EXPECT_FALSE(claims::climb_and_valley({potential.g, Polygon({{0, 0}, {q("0.5"), q("0.5")}, {1, q("0.8")}})},
                                        q("0.1"))
                   .hold());
  const BidProfile book = bids("10,1x40");
  EXPECT_TRUE(claims::long_tail_proof(book, 11, long_tail_policy(book)->law(11, Model::whole)).hold());
  EXPECT_FALSE(claims::long_tail_proof(book, 11, paper_policy(book)->law(11, Model::whole)).hold());
}

TEST(LongTail, IsComparedWithTheOthers) {
  const Json policies = run(words("analyze --bids 10,1x40 --supply 2 --json")).json()["policies"];
  EXPECT_EQ(policies["long-tail"]["worst"]["ratio"], "5895703/8280000");
  EXPECT_EQ(policies["best_in_worst_case"], "long-tail");
  EXPECT_EQ(policies["best_at_supply"], "paper");
}

RC_GTEST_PROP(WaitLaw, AnyPolygonHasTheClosedFormsOfItsRuns, ()) {
  std::vector<std::pair<Rational, Rational>> points = {{0, ratio(*rc::gen::element<Count>(0, 0, 1, 4), 4)}};
  while (points.back().second < 1)
    points.emplace_back(points.back().first + ratio(*between(1, 6), 7),
                        std::min<Rational>(points.back().second + ratio(*between(0, 5), 6), 1));
  const PolicyMaker make =
      policy_with(WaitLaw::through(points, *rc::gen::element(WaitScale::gap, WaitScale::recovery)));
  const BidProfile book = *profiles(4, 2);
  const Count last = ((points.back().first + 1) * book.units()).ceil().to_count() + 2;
  RC_ASSERT(make(book)->worst_up_to(forever, Model::whole) ==
            worst_ratio_by_definition(book, walk(algorithm_of(make), book, last), Model::whole));
}

TEST(WaitLaw, RefusesWhatIsNoDistributionFunction) {
  for (const auto& [polygon, cause] : {std::pair{"0:0,1:0.9", "must end at 1"},
                                       {"0:0,1:0.6,2:0.5,3:1", "G falls at s = 2"},
                                       {"0:0,1:0.5,1:1", "s must increase"},
                                       {"1:0.5,2:1", "must start"},
                                       {"0:0,1", "like 0.5:0.6"}})
    expect_refused(words("analyze --bids 3,1,1 --wait-law", {polygon}), cause);
}

}  // namespace
}  // namespace peakwait
