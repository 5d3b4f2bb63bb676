#include "peakwait/claims/section1/claims.hpp"

namespace peakwait::claims {
namespace {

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
