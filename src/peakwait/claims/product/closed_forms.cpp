#include <numeric>

#include "peakwait/allocation/analysis.hpp"
#include "peakwait/allocation/examples.hpp"
#include "peakwait/allocation/revenue_curve.hpp"
#include "peakwait/allocation/waits.hpp"
#include "peakwait/claims/product/claims.hpp"

namespace peakwait::claims {
namespace {

/// OPT and E[X·u_⌈X⌉] by their definitions, a bid at a time.
class Definitions {
 public:
  explicit Definitions(const BidProfile& bids) : prices_(bids.prices()) {}

  [[nodiscard]] Rational opt(Count supply) const {
    Rational best;
    for (Count l = 1; l <= supply; ++l) best = std::max(best, l * u(l));
    return best;
  }

  [[nodiscard]] Rational revenue(const Law& sold) const {
    Rational mean;
    for (const auto& [cell, mass] : sold.cells())
      mean += mass * ratio(cell.first + cell.second, 2) * u(cell.second);
    return mean;
  }

 private:
  [[nodiscard]] Rational u(Count l) const {
    return l >= 1 && l <= std::ssize(prices_) ? at(prices_, l - 1) : 0;
  }
  std::vector<Rational> prices_;
};

void compare_with_runs(Steps& all, const BidProfile& bids, const Policy& policy,
                       const std::vector<Trace>& traces, Model model) {
  const Definitions defined(bids);
  const CriticalPoints& points = policy.points();
  const std::string of = std::string(policy.name()) + "'s ";
  std::vector<Count> supplies(static_cast<std::size_t>(points.horizon() + 1));
  std::iota(supplies.begin(), supplies.end(), 1);
  const std::vector<Rational> curve = policy.expected_revenues(supplies, model);
  WorstRatio worst;
  for (const Count m : supplies) {
    const Law sold = allocation_law(traces, m, model);
    const Rational revenue = defined.revenue(sold);
    const Law closed = policy.law(m, model);
    const Rational best = defined.opt(m);
    Steps steps;
    steps.that(of + "closed form, in its distance from the runs", distance(closed, sold)).equals("0", 0);
    steps.that(of + "revenue by price levels", expected_revenue(bids, closed)).equals("E[f(X)]", revenue);
    steps.that(of + "revenue curve", at(curve, m - 1)).equals("E[f(X)]", revenue);
    steps.that("OPT by price levels", opt(bids, m))
        .equals("max f(l)", best)
        .equals("OPT by cases", opt_by_cases(bids, points, m));
    all.keep_tightest(steps);
    if (best > 0 && revenue / best < worst.ratio) worst = {revenue / best, m};
  }
  const WorstRatio bisected = policy.worst(model);
  all.keep_tightest(Steps()
                        .that(of + "worst ratio by bisection", bisected.ratio)
                        .equals("the least over every supply", worst.ratio)
                        .that(of + "worst supply by bisection", bisected.supply)
                        .equals("the first that has it", worst.supply));
}

/// Drawing the waits first and replaying them is how `allocate`, `auction` and `serve` run the machine.
void compare_replays(Steps& all, const BidProfile& bids, const Policy& policy,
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
  all.that("waits drawn in advance have the law of the runs'", same_law ? 1 : 0).equals("yes", 1);
  all.that("copies at which a replay differs from its run", differing).equals("0", 0);
  all.that("the count of lists of waits", number_of_wait_lists(CriticalPoints(bids)))
      .equals("those of the runs", std::ssize(of_runs));
}

Check closed_forms_are_the_runs(const BidProfile& bids) {
  const auto paper = paper_policy(bids);
  const Count last = paper->points().horizon() + 1;
  Check check{.instances = last};
  const std::vector<Trace> traces = walk(paper_algorithm, bids, last);
  compare_with_runs(check.printed, bids, *paper, traces, Model::whole);
  compare_with_runs(check.printed, bids, *paper, traces, Model::fractional);
  compare_replays(check.printed, bids, *paper, traces);
  compare_with_runs(check.printed, bids, *mixture_policy(bids),
                    walk(algorithm_of(mixture_policy), bids, last), Model::whole);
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
        lower_to_minimum(bisected, {1, last}, parabola);
        for (Count m = 1; m <= last; ++m)
          scanned = parabola(m) < scanned.ratio ? WorstRatio{parabola(m), m} : scanned;
        check.printed.keep_tightest(Steps()
                                        .that("the lowest point by bisection", bisected.supply)
                                        .equals("by trying each", scanned.supply));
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
  std::vector<Trial> trials = {
      {{.bids = "", .detail = "parabolas on up to 14 supplies"}, bisection_finds_each_minimum}};
  for (const BidProfile& bids : profiles)
    trials.push_back({label_of(bids, {}), [bids] { return closed_forms_are_the_runs(bids); }});
  return trials;
}

}  // namespace

/// The law of X, the revenue curve, OPT and the worst ratio are what walking every run gives.
/// @claim closed-forms
std::vector<Trial> closed_forms(const Scope& scope) {
  return scope.depth == Depth::full ? closed_form_trials(11, 2000, scope.seed)
                                    : closed_form_trials(7, 100, scope.seed);
}

std::vector<Trial> closed_forms_on(const Given& /*given*/) { return closed_form_trials(5, 30, 1); }

}  // namespace peakwait::claims
