#include "peakwait/beyond/unit_demand.hpp"

#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/waits.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

/// @claim cor-1.6
TEST(UnitDemand, HasItsKnownValues) {
  for (const auto& [given, benchmark, by_paper, by_two_thirds] :
       {std::tuple{"5,3 --supply 2", "6", "3/5", "3/5"},
        {"4x4 --supply 4", "16", "43/20", "43/20"},
        {"9,7,2x4 --supply 5", "14", "983/256", "27545663/7168000"}}) {
    const std::string call = std::string("auction --mechanism unit-demand --exact --json --bids ") + given;
    EXPECT_EQ(run(words(call)).json()["benchmark"], benchmark);
    EXPECT_EQ(run(words(call)).json()["expected_revenue"], by_paper);
    EXPECT_EQ(run(words(call + " --policy two-thirds")).json()["expected_revenue"], by_two_thirds);
  }
}

TEST(UnitDemand, ItsClaimNeedsACompetitiveSubroutine) {
  const Algorithm sells_nothing = [](const BidProfile&, Chance&) {
    return std::make_unique<Schedule>(std::vector<Count>{}, Waits{});
  };
  EXPECT_EQ(verify(claims_named("cor-1.6"), {.algorithm = sells_nothing}).findings.at(0).verdict,
            Verdict::refuted);
}

TEST(UnitDemand, GoesWhereverAMechanismDoes) {
  const std::string auction = "auction --mechanism unit-demand --bidders A=9,2;B=7;C=3;D=3 --supply 3 ";
  EXPECT_THAT(run(words(auction + "--seed 4")).out, HasSubstr("still truthful, but promises no revenue"));
  const Json served =
      run(words("serve --mechanism unit-demand"),
          R"({"op":"auction","seed":4,"supply":3,"bidders":[)"
          R"({"id":"A","bids":[9,2]},{"id":"B","bids":[7]},{"id":"C","bids":[3]},{"id":"D","bids":[3]}]})")
          .json();
  EXPECT_EQ(run(words(auction + "--seed 4 --json")).json()["payments"], served["payments"]);
  const Json both = run(words(auction + "--samples 3000 --seed 1 --json")).json()["estimate"];
  const Rational exact = as_rational(run(words(auction + "--exact --json")).json()["expected_revenue"], "");
  EXPECT_LT(abs(as_rational(both["mean"], "") - exact), 4 * as_rational(both["standard_error"], ""));
  EXPECT_EQ(run(words("audit --mechanism unit-demand --reports 30000")).status, 0);
}

}  // namespace
}  // namespace peakwait
