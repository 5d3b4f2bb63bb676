#include "peakwait/audit/event_counts.hpp"
#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {
namespace {

/// Section 2's prose: sell up to b_i, and go on once T_i copies have been discarded in all.
std::string decisions_under(const CriticalPoints& points, const Waits& waits, Count supply) {
  std::string decisions;
  for (Count i = 1; i <= points.peaks(); ++i) {
    decisions.append(static_cast<std::size_t>(points.b(i) - points.b(i - 1)), 'A');
    if (i < points.peaks()) decisions.resize(static_cast<std::size_t>(points.b(i) + at(waits, i - 1)), 'D');
  }
  decisions.resize(static_cast<std::size_t>(supply), 'D');
  return decisions;
}

/// At the worst supply and at one more: E[f(X)] from Pr[X ≥ x] = Pr[T_i ≤ M − x], a copy at a time.
void check_revenue(Steps& steps, const BidProfile& bids, const CriticalPoints& points, Chance& chance) {
  const WorstRatio worst = analyze(bids).worst;
  for (const Count m : {worst.supply, chance.uniform(1, points.horizon())}) {
    Rational alg;
    for (Count x = 1; x <= std::min(m, points.b(points.peaks())); ++x) {
      const Count i = points.phase(x);
      const Rational reaches = i == 0 ? 1 : ratio(std::min(m - x, points.d(i)), points.d(i));
      alg += reaches * (bids.revenue(x) - bids.revenue(x - 1));
    }
    const Rational share = alg / opt_by_definition(bids, m);
    steps.that("ALG/OPT by the closed form", analyze(bids, m).at_supply.value().ratio)
        .equals("a copy at a time", share)
        .link(m == worst.supply ? Relation::equal : Relation::at_least, "the worst ratio", worst.ratio)
        .at_least("1/2", ratio(1, 2));
  }
}

Check runs_follow_section_2(const BidProfile& bids, Count supply, const Algorithm& algorithm, Seed seed) {
  const CriticalPoints points = CriticalPoints::by_scan(bids);
  Check check{.instances = std::clamp<Count>(1'000'000 / (supply + 200 * points.peaks()), 2, 1500)};
  check.printed.confirm("the critical points by price levels are those of the scan",
                        CriticalPoints(bids) == points);
  SeededChance chance(seed, supply);
  EventCounts counts;
  Count impossible = 0;
  for (Count run = 0; run < check.instances; ++run) {
    const std::string decisions = decide(*algorithm(bids, chance), supply);
    const Waits waits = nearest_possible_waits(points, decisions);
    impossible += decisions == decisions_under(points, waits, supply) ? 0 : 1;
    count_waits(counts, points, waits);
  }
  check.printed.that("runs that Section 2 does not allow", impossible).equals("0", 0);
  check.printed
      .that("the waits are too uneven, by a test that errs once in 10¹²",
            counts.outlier(power(10, -12)) ? 1 : 0)
      .equals("no", 0);
  check_revenue(check.printed, bids, points, chance);
  return check;
}

}  // namespace

/// On bids with too many runs to walk, sampled runs are Section 2's, and the closed forms are right.
/// @claim large-runs
std::vector<Trial> large_runs(const Scope& scope) {
  std::vector<Trial> trials;
  SeededChance chance(scope.seed, 3);
  for (const Dimension dimension : every_dimension) {
    if (dimension == Dimension::bidders) continue;
    for (const Count size : sizes_in(dimension)) {
      const std::pair large = large_profile(dimension, size, chance);
      trials.push_back(
          {described(fmt::format("{} of size {}, from seed {}", name_of(dimension), size, scope.seed),
                     {large.first.units()}),
           [large, scope] {
             return runs_follow_section_2(large.first, large.second, scope.algorithm, scope.seed);
           }});
    }
  }
  return trials;
}

}  // namespace peakwait::claims
