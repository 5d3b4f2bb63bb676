#include <fmt/ranges.h>

#include "peakwait/claims/checks.hpp"
#include "peakwait/engine/adversary.hpp"
#include "peakwait/engine/sublinear.hpp"

namespace peakwait::claims {
namespace {

/// `f` holds f(0) = 0, f(1), …, f(m).
Check check_sublinear(const std::vector<Count>& f, const Algorithm& algorithm) {
  const Count m = std::ssize(f) - 1;
  const BidProfile bids = bids_for_sublinear([&](Count n) { return at(f, n); }, m);
  const std::vector<Trace> traces = walk(algorithm, bids, m);
  Check check;
  for (Count steps = 1; steps <= m; ++steps) {
    Rational mean;
    for (const Trace& trace : traces) mean += trace.probability * at(f, at(trace.after, steps).allocated);
    const Count best = *std::max_element(f.begin(), f.begin() + steps + 1);
    check.printed.that("E[f(n)]", mean).at_least("max f(i)/2 over i ≤ m", ratio(best, 2));
  }
  return check;
}

Check check_example(const Subject& subject, Count k, Count m) {
  const Instance s(subject, m, Model::whole);
  const Rational x = ratio(m, k);
  const Count longest_wait = s.subject.wait_law(1, Model::whole).stretches().back().to;
  const auto argue = [&](Relation revenue_is) {
    Steps steps;
    if (m <= k) {
      steps.that("OPT", s.opt).equals("1", 1);
      steps.that("ALG", s.alg)
          .link(revenue_is, "1 − x + x²/2", 1 - x + x * x / 2)
          .at_least("1/2", ratio(1, 2));
    }
    if (m >= k) {
      steps.that("OPT", s.opt).equals("εm", x);
      steps.that("ALG", s.alg).link(revenue_is, "εm − 1/2", x - ratio(1, 2)).at_least("εm/2", x / 2);
    }
    return steps;
  };
  Check check{argue(Relation::equal), argue(Relation::at_least)};
  check.printed.that("the longest wait", longest_wait).equals("1/ε", k);
  check.repaired.that("the longest wait", longest_wait).equals("1/ε − 1", k - 1);
  return check;
}

}  // namespace

/// No deterministic policy has a constant ratio. Against the adversary's bids a policy that sells its
/// first copy is known by how long it then waits, so each wait up to the adversary's last copy is tried.
/// @claim intro-deterministic
std::vector<Trial> intro_deterministic(const Scope& /*scope*/) {
  std::vector<Trial> trials;
  for (const Count k : {3, 10, 40}) {
    for (Count wait = 0; wait <= k * k; ++wait) {
      const auto check = [=] {
        const Defeat found = defeat(fixed_wait_policy(ratio(wait, k - 1)), k);
        return Check{Steps().that("revenue/OPT", found.ratio).at_most("2/K", ratio(2, k))};
      };
      trials.push_back({described(fmt::format("K = {}, waiting {}", k, wait)), check});
    }
  }
  return trials;
}

/// The algorithm is 1/2-competitive for any f ≥ 0 with f(n)/n non-increasing.
/// @claim intro-sublinear
std::vector<Trial> intro_sublinear(const Scope& scope) {
  constexpr Count length = 5;
  std::vector<Trial> trials;
  for_each_outcome([&](Chance& every) {
    std::vector<Count> f = {0, every.uniform(1, 6)};
    for (Count n = 1; n < length; ++n) f.push_back(every.uniform(0, f.back() * (n + 1) / n));
    trials.push_back({described(fmt::format("f = {}", fmt::join(f.begin() + 1, f.end(), ", "))),
                      [f, algorithm = scope.algorithm] { return check_sublinear(f, algorithm); }});
  });
  return trials;
}

/// The introduction measures the wait to the next peak, and Section 2 only to the recovery point.
/// @claim intro-wait
std::vector<Trial> intro_wait(const Scope& scope) {
  constexpr Count supply = 100;
  const Algorithm peak_to_peak = [](const BidProfile& bids, Chance& chance) {
    const CriticalPoints points(bids);
    return std::make_unique<Schedule>(std::vector{points.b(1), points.b(2)},
                                      Waits{chance.uniform(1, points.b(2) - points.b(1))});
  };
  std::vector<Trial> trials;
  for (const BidProfile& bids :
       {BidProfile({{10, 1}, {1, 1000}}), BidProfile({{1, 1}, {ratio(1, 10), 1000}})}) {
    const auto earns_half = [bids](const Algorithm& algorithm) {
      const Law sold = allocation_law(walk(algorithm, bids, supply), supply, Model::whole);
      return Steps()
          .that("ALG/OPT", expected_revenue(bids, sold) / opt(bids, supply))
          .at_least("1/2", ratio(1, 2));
    };
    trials.push_back({Label{bids.str(), supply}, [=] {
                        return Check{earns_half(peak_to_peak), earns_half(scope.algorithm)};
                      }});
  }
  return trials;
}

/// One bid of 1 and many of ε = 1/K, with x = εm.
/// @claim intro-example
std::vector<Trial> intro_example(const Scope& scope) {
  std::vector<Trial> trials;
  for (Count k = 3; k <= 20; ++k) {
    const BidProfile bids({{1, 1}, {ratio(1, k), 3 * k}});
    const auto subject = std::make_shared<const Subject>(bids, scope.algorithm);
    for (Count m = 1; m <= 3 * k; ++m) {
      trials.push_back({label_of(bids, m), [=] { return check_example(*subject, k, m); }});
    }
  }
  return trials;
}

}  // namespace peakwait::claims
