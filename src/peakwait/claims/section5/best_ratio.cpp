#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/claims/checks.hpp"
#include "peakwait/fast/policy.hpp"
#include "peakwait/optimal/optimum.hpp"

namespace peakwait::claims {
namespace {

BidProfile one_high_bid(Count k) { return BidProfile({{k, 1}, {1, 3 * k - 1}}); }

/// The wait that is best in the limit, Pr[T ≤ tK] = eᵗ/(e+1) for 0 ≤ t ≤ 1, and otherwise never.
Plan limiting_plan(Count k) {
  Distribution<Count> law;
  Rational cumulative;
  for (Count wait = 0; wait <= k; ++wait) {
    const Rational by_now = round_down(exp_of(ratio(wait, k)).low / (exp_of(1).low + 1), 1'000'000);
    law[wait] = by_now - std::exchange(cumulative, by_now);
  }
  law[forever] = 1 - cumulative;
  return {stops_of(one_high_bid(k)), {law}};
}

Check closes_in(Count k) {
  const Certificate best = best_online_ratio(one_high_bid(k)).certificate;
  const Enclosure limit = cited_upper_bound();
  Steps steps;
  steps.that("the best ratio at K, from below", best.lower).greater_than("e/(e+1)", limit.facing(best.lower));
  steps.that("the best ratio at K, from above", best.upper)
      .at_most("e/(e+1) + 1/(2K)", limit.scaled(1, ratio(1, 2 * k)).facing(best.upper));
  const Rational of_limiting = worst_ratio(one_high_bid(k), limiting_plan(k)).ratio;
  steps.that("the ratio of the limiting wait", of_limiting)
      .at_least("e/(e+1) − 1/K", limit.scaled(1, ratio(-1, k)).facing(of_limiting));
  return {steps};
}

}  // namespace

/// The cited bound: on one bid of K and many of 1, the best online ratio tends to e/(e+1). Instances
/// cannot prove a limit, so this checks that the certified optimum is within 1/(2K) of it.
/// @claim upper-bound
std::vector<Trial> upper_bound(const Scope& scope) {
  std::vector<Count> sizes = {3, 5, 10, 20, 50, 100};
  if (scope.depth == Depth::full) sizes.insert(sizes.end(), {200, 400, 666});
  std::vector<Trial> trials;
  trials.reserve(sizes.size());
  for (const Count k : sizes) trials.push_back({label_of(one_high_bid(k)), [k] { return closes_in(k); }});
  return trials;
}

/// On one bid of K and many of 1, staying at the first peak a third of the time has the ratio 2/3.
/// @claim mixture
std::vector<Trial> mixture(const Scope& /*scope*/) {
  std::vector<BidProfile> profiles;
  for (Count k = 3; k <= 40; ++k) profiles.push_back(one_high_bid(k));
  return trials_on(profiles, [](const BidProfile& bids) {
    const Subject subject(bids, algorithm_of(mixture_policy));
    const Rational worst = worst_ratio_by_definition(bids, subject.traces(), Model::whole).ratio;
    return Check{Steps().that("the mixture's worst ratio", worst).equals("2/3", ratio(2, 3))};
  });
}

/// Some online algorithm has the ratio 2/3 on all bids. The policy two-thirds is one.
/// @claim conjecture
Check conjecture(const Subject& subject) {
  if (subject.points().peaks() < 2) return {};
  const Rational worst = two_thirds_policy(subject.bids())->worst_up_to(forever, Model::whole).ratio;
  return {Steps().that("the worst ratio of the policy two-thirds", worst).at_least("2/3", ratio(2, 3))};
}

std::vector<Trial> conjecture_on_wide_valleys(const Scope& scope) {
  SeededChance chance(scope.seed);
  std::vector<Trial> trials;
  for (Count k = 0; k < scope.quick_or_full(200, 5000); ++k) {
    const BidProfile bids = random_peaks(chance, 6, power(10, 1 + k % 4).to_count());
    trials.push_back({label_of(bids), [bids] { return conjecture(Subject(bids)); }});
  }
  return trials;
}

}  // namespace peakwait::claims
