#include "peakwait/claims/beyond/proofs.hpp"

namespace peakwait::claims {
namespace {

/// Runs the policy under every outcome of its coins, and holds its closed forms to what the runs give.
Check at_every_supply(const WaitLaw& law, ProofAtSupply proof, const BidProfile& bids) {
  const PolicyMaker make = policy_with(law);
  const auto policy = make(bids);
  const CriticalPoints& points = policy->points();
  const Rational longest_wait = law.g.corners().back().x * law.scales(bids, points).back();
  const Count last = points.b(points.peaks()) + longest_wait.ceil().to_count() + 1;
  const std::vector<Trace> traces = walk(algorithm_of(make), bids, last);
  Check check{.instances = last};
  for (Count m = 1; m <= last; ++m) {
    const Law sold = allocation_law(traces, m, Model::whole);
    check.printed.keep_tightest(proof(bids, m, sold));
    check.printed
        .that("the closed form's distance from the runs", distance(policy->law(m, Model::whole), sold))
        .equals("0", 0);
  }
  const WorstRatio worst = worst_ratio_by_definition(bids, traces, Model::whole);
  const WorstRatio swept = policy->worst_up_to(forever, Model::whole);
  check.printed.that("the worst ratio, by the sweep", swept.ratio)
      .equals("the worst of the runs", worst.ratio);
  check.printed.that("its supply, by the sweep", swept.supply).equals("that of the runs", worst.supply);
  return check;
}

}  // namespace

PolicyProof::PolicyProof(const BidProfile& bids, Count supply, const Law& sold)
    : bids_(&bids), points_(bids), m_(supply), alg_(expected_revenue(bids, sold)) {
  const auto cells = sold.cells();
  Rational earned_below;
  Rational reaches = 1;
  for (Count x = 0; x <= std::min(m_, points_.b(points_.peaks())); ++x) {
    reaches_.push_back(reaches);
    r_.push_back(earned_below + reaches * f(x));
    const auto cell = cells.find({x, x});
    if (cell == cells.end()) continue;
    earned_below += cell->second * f(x);
    reaches -= cell->second;
  }
}

std::vector<Trial> trials_of_proof(const WaitLaw& law, ProofAtSupply proof, const Scope& scope) {
  std::vector<BidProfile> profiles = every_profile({1, 2, 3, 5, 7, 12}, scope.quick_or_full(6, 9));
  SeededChance chance(scope.seed);
  for (Count k = 0; k < scope.quick_or_full(20, 300); ++k) profiles.push_back(random_peaks(chance, 3, 5));
  std::erase_if(profiles, [](const BidProfile& bids) { return CriticalPoints(bids).peaks() < 2; });
  return trials_on(profiles,
                   [&law, proof](const BidProfile& bids) { return at_every_supply(law, proof, bids); });
}

Trial trial_of_proof(const WaitLaw& law, ProofAtSupply proof, const Rational& share, const Given& given) {
  const auto check = [&law, proof, share, &given] {
    const auto policy = policy_with(law)(given.bids);
    const Count m = given.supply ? *given.supply : policy->worst_up_to(forever, Model::whole).supply;
    const Law sold = policy->law(m, Model::whole);
    if (std::min(m, given.bids.units()) <= 3000) return Check{proof(given.bids, m, sold)};
    return Check{Steps()
                     .that("ALG", expected_revenue(given.bids, sold))
                     .at_least(share.str() + "·OPT", share * opt(given.bids, m))};
  };
  return {label_of(given.bids, given.supply), check};
}

}  // namespace peakwait::claims
