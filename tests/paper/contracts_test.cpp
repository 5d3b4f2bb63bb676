#include "peakwait/paper/box.hpp"
#include "peakwait/paper/cases.hpp"
#include "support/auctions.hpp"

namespace peakwait {
namespace {

void expect_refusal(const std::string& condition, const std::function<void()>& call) {
  EXPECT_THAT(call, testing::ThrowsMessage<PreconditionError>(testing::HasSubstr(condition)));
}

paper::Outcome box_on(const std::vector<paper::Bidder>& bidders, Count m, const Rational& gamma) {
  ReplayedChance split({0, 1, 1});
  SeededChance coins(1);
  return paper::mechanism(bidders, m, gamma, {split, coins, coins});
}

TEST(PaperContracts, TheMechanismRefusesWhatThePaperRulesOut) {
  const std::vector<paper::Bidder> two = {{"A", {2, 2}}, {"B", {3, 0}}};
  EXPECT_THAT(box_on(two, 4, 0).copies, ElementsAre(1, 1));
  expect_refusal("γ", [&] { box_on(two, 4, ratio(1, 6)); });
  expect_refusal("γ", [&] { box_on(two, 4, ratio(-1, 100)); });
  expect_refusal("M ≥ 0", [&] { box_on(two, -1, 0); });
  expect_refusal("never rise", [] { box_on({{"A", {1}}, {"B", {1, 2}}}, 0, 0); });
  expect_refusal("negative", [] { box_on({{"A", {1, -1}}}, 4, 0); });
  expect_refusal("B ≥ 0", [] { box_on({{"A", {1}, -1}}, 4, 0); });
  expect_refusal("ids", [] { box_on({{"A", {1}}, {"B", {1}}, {"A", {2}}}, 4, 0); });
}

TEST(PaperContracts, VcgRefusesASaleThatDidNotHappen) {
  paper::Outcome outcome({{"A", {2}}, {"B", {1}}});
  expect_refusal("a bid for every copy", [&] { paper::charge_vcg({{2, 0}, {1, 1}}, 3, outcome); });
  expect_refusal("highest bids first", [&] { paper::charge_vcg({{1, 1}, {2, 0}}, 1, outcome); });
  expect_refusal("her k copies", [&] { paper::charge_vcg({{2, 0}, {1, 1}}, 1, outcome); });
}

TEST(PaperContracts, TheDefinitionsRefuseWhatTheyDoNotDefine) {
  const paper::Bids bids({3, 1});
  expect_refusal("M ≥ 0", [&] { paper::opt(bids, -1); });
  expect_refusal("sum to 1", [&] { paper::alg(bids, {{1, ratio(1, 2)}}); });
  expect_refusal("i ≤ K", [&] { paper::roughness(paper::CriticalPoints(bids), 2); });
  expect_refusal("OPT > 0", [] { paper::dominance({{"A", {1}}}, 0); });
}

}  // namespace
}  // namespace peakwait
