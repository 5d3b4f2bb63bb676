#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/mechanism.hpp"
#include "support/command.hpp"
#include "support/failed_steps.hpp"
#include "support/wrong_algorithms.hpp"

namespace peakwait {
namespace {

/// The polygon with one corner's value changed.
Polygon nudged(const Polygon& polygon, Count corner, const Rational& by) {
  std::vector<std::pair<Rational, Rational>> points;
  for (const auto& each : polygon.corners()) points.emplace_back(each.x, polygon(each.x));
  at(points, corner).second += by;
  return Polygon(points);
}

TEST(ThreeInequalities, EachFailsForAPotentialThatIsALittleWrong) {
  const auto& [g, phi_slope] = claims::Potential::of_the_proof();
  EXPECT_EQ(failed_in(claims::three_inequalities({g, phi_slope}, ratio(2, 3))), "");
  EXPECT_THAT(failed_in(claims::three_inequalities({g, nudged(phi_slope, 6, q("0.01"))}, ratio(2, 3))),
              HasSubstr("Rise"));
  EXPECT_THAT(failed_in(claims::three_inequalities({nudged(g, 2, q("-0.1")), phi_slope}, ratio(2, 3))),
              HasSubstr("Valley"));
  EXPECT_THAT(failed_in(claims::three_inequalities({g, phi_slope}, q("0.67"))), HasSubstr("Flat"));
}

TEST(TwoThirdsProof, FailsForThePapersAlgorithm) {
  const BidProfile book = bids("10,1x40");
  const auto failing = [&](const PolicyMaker& make) {
    return failed_in(claims::two_thirds_proof(book, 11, make(book)->law(11, Model::whole)));
  };
  EXPECT_EQ(failing(two_thirds_policy), "");
  EXPECT_THAT(failing(paper_policy),
              testing::AllOf(HasSubstr("ALG ≥ 2/3·OPT"), HasSubstr("P_i(M − y)"), HasSubstr("R(x)")));
}

/// @claim below-e
TEST(BelowE, IsComputedFromTheStoredSupplies) {
  const Step bound = claims_named("below-e")[0].trials({})[0].check().printed.all().at(0);
  EXPECT_TRUE(bound.holds());
  EXPECT_GT(bound.left.value, q("0.7307"));  // No bound can be below the optimum.
}

using SelfCheck = testing::TestWithParam<const char*>;

/// @claim closed-forms, mechanism-box, market-sums
TEST_P(SelfCheck, HoldsTheFastFormsToTheLiteralOnes) {
  EXPECT_EQ(verify(claims_named(GetParam()), {}).findings.at(0).verdict, Verdict::holds);
}
INSTANTIATE_TEST_SUITE_P(Each, SelfCheck, testing::Values("closed-forms", "mechanism-box", "market-sums"));

TEST(MechanismBox, FailsForAnotherSubroutine) {
  const Scope other{.algorithm =
                        algorithm_of(mixture_policy)};  // A replay follows the paper's waits, not these.
  EXPECT_EQ(verify(claims_named("mechanism-box"), other).findings.at(0).verdict, Verdict::refuted);
}

/// @claim large-runs
TEST(Verify, SeesAMistakeThatNeedsLargeBids) {
  const auto verdict = [](const char* id, const Algorithm& algorithm) {
    return verify({claims_named(id).front()}, {.algorithm = algorithm}).findings.at(0).verdict;
  };
  EXPECT_EQ(verdict("thm-1.5", shortened_waits(q("0.9"))), Verdict::refuted);
  const Algorithm short_past_1000 = [](const BidProfile& book, Chance& chance) {
    return book.units() > 1000 ? shortened_waits(q("0.8"))(book, chance) : paper_algorithm(book, chance);
  };
  EXPECT_EQ(verdict("large-runs", short_past_1000), Verdict::refuted);
  EXPECT_THROW(walk(paper_algorithm, bids("100000,1x100000"), 200'000), TooLarge);
}

TEST(Verify, ACheckThatBreaksOffMarksOnlyItsOwnRow) {
  std::vector<Claim> claims = {claims_named("mixture")[0], claims_named("quota")[0],
                               claims_named("intro-example")[0]};
  claims[0].trials = [](const Scope&) {
    return std::vector<Trial>{{{}, []() -> Check { throw std::logic_error("oops"); }}};
  };
  claims[1].trials = [](const Scope&) -> std::vector<Trial> { throw std::logic_error("no trials"); };
  const Verification result = verify(claims, {});
  EXPECT_EQ(result.findings[0].tally.error(), "oops");
  EXPECT_EQ(result.findings[0].verdict, Verdict::unfinished);
  EXPECT_EQ(result.findings[1].verdict, Verdict::unfinished);
  EXPECT_TRUE(result.findings[2].as_documented);
  const Algorithm broken = [](const BidProfile&, Chance&) -> std::unique_ptr<Allocator> {
    throw std::logic_error("no run");
  };
  EXPECT_EQ(verify(claims_named("wait-uniform"), {.algorithm = broken}).findings[0].verdict,
            Verdict::unfinished);
}

TEST(VerifyCommand, ChecksTheUsersBidders) {
  const auto row = [](const std::string& id, const std::string& given) {
    return run(words("verify --json --claim " + id + ' ' + given)).json()["claims"][0];
  };
  EXPECT_EQ(row("thm-4.2-truthful", "--bidders A=3,1;B=2 --supply 3")["verdict"], "holds");
  EXPECT_EQ(row("quota", "--bidders A=3,1,1;B=2,2,2 --supply 3")["verdict"], "repaired");
  EXPECT_EQ(row("thm-4.2-truthful", "--bidders A=3@4;B=2 --supply 3")["verdict"], "not-applicable");
  EXPECT_EQ(row("quota", "--bids 1x1e9")["verdict"], "too-large");
  EXPECT_EQ(row("two-thirds", "--bids 1e9,1x3e9")["verdict"], "holds");
  EXPECT_EQ(row("below-e", "--bids 1")["basis"], "computed");
}

TEST(TwoThirdsPolicy, WorksInEveryCommandThatTakesAPolicy) {
  const std::string with = " --policy two-thirds --json";
  EXPECT_EQ(run(words("allocate --bids 12,5,5 --supply 4 --waits 0" + with)).json()["decisions"], "AAAD");
  EXPECT_EQ(run(words("audit --bidders A=3,1,1;B=2 --supply 4 --reports 20000" + with)).status, 0);
  const Json mean = run(words("auction --bidders A=3,1,1;B=2,1;C=1 --supply 5 --exact" + with)).json();
  const Auction auction{parse_bidders("A=3,1,1;B=2,1;C=1").bidders(), 5};
  const Mechanism mechanism = paper_mechanism(algorithm_of(two_thirds_policy));
  EXPECT_EQ(mean["expected_revenue"], expectation_of([&](Chance& every) {
                                        return mechanism(auction, {every, every, every}).revenue();
                                      }).str());
}

}  // namespace
}  // namespace peakwait
