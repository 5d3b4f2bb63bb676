#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "peakwait/claims/section1/claims.hpp"
#include "peakwait/engine/sublinear.hpp"

namespace peakwait::claims {
namespace {

/// f(0) = 0, f(1), …, f(m).
using Values = std::vector<Count>;

Check check_sublinear(const Values& f, const Algorithm& algorithm) {
  const Count m = std::ssize(f) - 1;
  const BidProfile bids = bids_for_sublinear([&](Count n) { return at(f, n); }, m);
  const std::vector<Trace> traces = walk(algorithm, bids, m);
  Check check;
  for (Count steps = 1; steps <= m; ++steps) {
    Rational mean;
    for (const Trace& trace : traces) mean += trace.probability * at(f, at(trace.after, steps).allocated);
    const Count best = *std::max_element(f.begin(), f.begin() + steps + 1);
    check.printed.keep_tightest(
        Steps().that("E[f(n)]", mean).at_least("max f(i)/2 over i ≤ m", ratio(best, 2)));
  }
  return check;
}

}  // namespace

/// The algorithm is 1/2-competitive for any f ≥ 0 with f(n)/n non-increasing.
/// @claim intro-sublinear
std::vector<Trial> intro_sublinear(const Scope& scope) {
  constexpr Count length = 5;
  std::vector<Trial> trials;
  for_each_outcome([&](Chance& every) {
    Values f = {0, every.uniform(1, 6)};
    for (Count n = 1; n < length; ++n) f.push_back(every.uniform(0, f.back() * (n + 1) / n));
    trials.push_back({{.bids = "", .detail = fmt::format("f = {}", fmt::join(f.begin() + 1, f.end(), ", "))},
                      [f, algorithm = scope.algorithm] { return check_sublinear(f, algorithm); }});
  });
  return trials;
}

}  // namespace peakwait::claims
