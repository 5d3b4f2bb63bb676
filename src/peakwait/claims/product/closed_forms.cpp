#include "peakwait/claims/checks.hpp"
#include "peakwait/fast/revenue_curve.hpp"

namespace peakwait::claims {
namespace {

void compare_with_runs(Steps& steps, const BidProfile& bids, const Policy& policy,
                       const std::vector<Trace>& traces, Model model) {
  const CriticalPoints& points = policy.points();
  const std::string of = std::string(policy.name()) + "'s ";
  std::vector<Count> supplies(traces.front().after.size() - 1);
  std::iota(supplies.begin(), supplies.end(), 0);
  const std::vector<Rational> curve = policy.expected_revenues(supplies, model);
  for (const Count m : supplies) {
    const Law sold = allocation_law(traces, m, model);
    const Rational revenue = revenue_by_definition(bids, sold);
    const Law closed = policy.law(m, model);
    const Rational best = opt_by_definition(bids, m);
    steps.that(of + "closed form, in its distance from the runs", distance(closed, sold)).equals("0", 0);
    steps.that(of + "revenue by price levels", expected_revenue(bids, closed)).equals("E[f(X)]", revenue);
    steps.that(of + "revenue curve", at(curve, m)).equals("E[f(X)]", revenue);
    steps.that("OPT by price levels", opt(bids, m))
        .equals("max f(l)", best)
        .equals("OPT by cases", opt_by_cases(bids, points, m));
  }
  const WorstRatio worst = worst_ratio_by_definition(bids, traces, model);
  const WorstRatio bisected = policy.worst_up_to(forever, model);
  steps.that(of + "worst ratio by bisection", bisected.ratio)
      .equals("the least over every supply", worst.ratio)
      .that(of + "worst supply by bisection", bisected.supply)
      .equals("the first that has it", worst.supply);
}

/// Drawing the waits first and replaying them is how `allocate`, `auction` and `serve` run the machine.
void compare_replays(Steps& steps, const BidProfile& bids, const Policy& policy,
                     const std::vector<Trace>& traces) {
  Distribution<Waits> of_runs;
  Count differing = 0;
  for (const Trace& trace : traces) {
    of_runs[trace.waits] += trace.probability;
    const auto replayed = policy.follow(trace.waits);
    for (std::size_t copy = 1; copy < trace.after.size(); ++copy) {
      replayed->next_copy();
      differing += replayed->counters().allocated == trace.after[copy].allocated ? 0 : 1;
    }
  }
  const bool same_law = distribution_of([&](Chance& every) { return policy.draw(every); }) == of_runs;
  steps.confirm("waits drawn in advance have the law of the runs'", same_law);
  steps.that("copies at which a replay differs from its run", differing).equals("0", 0);
  steps.that("the count of lists of waits", number_of_wait_lists(CriticalPoints(bids)))
      .equals("those of the runs", std::ssize(of_runs));
}

Check closed_forms_are_the_runs(const BidProfile& bids) {
  const auto paper = paper_policy(bids);
  const Count last = paper->points().horizon() + 1;
  Check check{.instances = last};
  const std::vector<Trace> traces = walk(literal_algorithm, bids, last);
  check.printed.confirm("the critical points by price levels are those of the scan",
                        paper->points() == CriticalPoints::by_scan(bids));
  compare_with_runs(check.printed, bids, *paper, traces, Model::whole);
  compare_with_runs(check.printed, bids, *paper, traces, Model::fractional);
  compare_replays(check.printed, bids, *paper, traces);
  compare_with_runs(check.printed, bids, *mixture_policy(bids),
                    walk(algorithm_of(mixture_policy), bids, last), Model::whole);
  return check;
}

/// Both ways of gathering bids into levels give u_1, u_2, … as the paper sorts them.
Check levels_are_the_bids(const std::vector<Rational>& prices) {
  const paper::Bids literal(prices);
  const auto levels = mapped(prices, [](const Rational& price) { return Level{price}; });
  Steps steps;
  for (const BidProfile& bids : {BidProfile(levels), profile_of_many(levels)}) {
    steps.that("n, by price levels", bids.units()).equals("n", literal.n());
    for (Count l = 1; l <= literal.n() + 1; ++l)
      steps.that("f(l), by price levels", bids.revenue(l)).equals("l·u_l", literal.f(l));
  }
  return {steps};
}

/// Waits that are often 0, that are always 0, and that have a gap and a flat stretch, at both scales.
Check other_waits_are_their_runs(const BidProfile& bids) {
  using Corners = std::vector<std::pair<Rational, Rational>>;
  const Rational half = ratio(1, 2);
  Check check{.instances = 0};
  for (const Corners& corners :
       {Corners{{0, ratio(1, 3)}, {1, 1}}, {{0, 1}}, {{half, 0}, {1, half}, {3 * half, half}, {2, 1}}}) {
    for (const WaitScale scale : {WaitScale::gap, WaitScale::recovery}) {
      const PolicyMaker make = policy_with(WaitLaw::through(corners, scale));
      compare_with_runs(check.printed, bids, *make(bids),
                        walk(algorithm_of(make), bids, 3 * bids.units() + 1), Model::whole);
      ++check.instances;
    }
  }
  return check;
}

/// Few small books are worst strictly inside a piece, so the bisection also meets every small parabola.
Check bisection_finds_each_minimum() {
  Check check{.instances = 0};
  for (Count last = 1; last <= 14; ++last) {
    for (Count twice_vertex = 0; twice_vertex <= 2 * last + 2; ++twice_vertex) {
      for (const Count bend : {-1, 1}) {
        const auto parabola = [&](Count m) { return ratio(bend * power(2 * m - twice_vertex, 2), 1000); };
        WorstRatio bisected;
        WorstRatio scanned;
        lower_to_minimum(bisected, 1, last, parabola);
        for (Count m = 1; m <= last; ++m) scanned.consider(m, parabola(m));
        check.printed.that("the lowest point by bisection", bisected.supply)
            .equals("by trying each", scanned.supply);
        ++check.instances;
      }
    }
  }
  return check;
}

std::vector<Trial> closed_form_trials(Count most_bids, Count sampled, Seed seed) {
  std::vector<BidProfile> profiles = every_profile({1, 2, 3, 5, 7, 12}, most_bids);
  SeededChance chance(seed);
  for (Count k = 0; k < sampled; ++k) {
    profiles.push_back(k % 2 == 0 ? random_peaks(chance, 4, 7) : random_peaks(chance, 2, 24));
  }
  std::vector<Trial> trials = {{described("parabolas on up to 14 supplies"), bisection_finds_each_minimum}};
  for (const std::vector<Rational>& prices : edge_bids()) {
    const Label label = described(fmt::format("{} bids at an edge, number {}", prices.size(), trials.size()));
    trials.push_back({label, [prices] { return levels_are_the_bids(prices); }});
    trials.push_back({label, [prices] { return closed_forms_are_the_runs(BidProfile::of(prices)); }});
    trials.push_back({label, [prices] { return other_waits_are_their_runs(BidProfile::of(prices)); }});
  }
  for (const BidProfile& bids : profiles) {
    trials.push_back({label_of(bids), [bids] { return closed_forms_are_the_runs(bids); }});
    if (bids.units() <= 5)
      trials.push_back({label_of(bids), [bids] { return other_waits_are_their_runs(bids); }});
  }
  return trials;
}

}  // namespace

/// The critical points, the law of X, the revenue curve, OPT and the worst ratio are what `paper/` defines.
/// @claim closed-forms
std::vector<Trial> closed_forms(const Scope& scope) {
  SeededChance chance(scope.seed);
  return trials_on(
      walkable_profiles(chance), closed_forms_are_the_runs,
      closed_form_trials(scope.quick_or_full(7, 11), scope.quick_or_full(100, 2000), scope.seed));
}

std::vector<Trial> closed_forms_on(const Given& given) {
  std::vector<Trial> trials = closed_form_trials(5, 30, given.scope.seed);
  if (given.bids.are_few() && Subject::walked_if_small(given.bids).walked_to(0))
    trials.push_back({label_of(given.bids), [&given] { return closed_forms_are_the_runs(given.bids); }});
  return trials;
}

}  // namespace peakwait::claims
