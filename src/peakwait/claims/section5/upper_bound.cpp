#include "peakwait/claims/section5/claims.hpp"
#include "peakwait/optimal/known_bounds.hpp"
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
  for (const Count k : sizes) trials.push_back({label_of(one_high_bid(k), {}), [k] { return closes_in(k); }});
  return trials;
}

}  // namespace peakwait::claims
