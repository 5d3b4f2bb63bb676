#include "peakwait/beyond/two_thirds.hpp"

#include "peakwait/claims/beyond/claims.hpp"
#include "peakwait/claims/beyond/policy_proof.hpp"

namespace peakwait::claims {
namespace {

class TwoThirdsProof : PolicyProof {
 public:
  TwoThirdsProof(const BidProfile& bids, Count supply, const Law& sold) : PolicyProof(bids, supply, sold) {}

  Steps check() {
    for (Count i = 1; i <= points_.peaks() && points_.a(i) <= m_; ++i) {
      for (Count x = points_.a(i); x <= std::min(points_.b(i), m_); ++x) {
        keep(Steps()
                 .that("R(x) at a record", at(r_, x))
                 .at_least("ψ(x/M)·f(x)", potential_.psi(ratio(x, m_)) * f(x)));
        if (x < std::min(points_.b(i), m_)) from_record_to_record(x);
      }
      if (i < points_.peaks() && points_.b(i) < m_) from_peak(i);
    }
    keep(Steps().that("ALG", alg_).at_least("2/3·OPT", ratio(2, 3) * opt(*bids_, m_)));
    return steps_;
  }

 private:
  void from_record_to_record(Count x) {
    const Rational rise = f(x + 1) - f(x);
    Steps steps;
    steps.that("step 1: 0", 0).at_most("Δ", rise).at_most("f(x)/x", f(x) / x);
    steps.that("step 1: R(x+1) − R(x)", at(r_, x + 1) - at(r_, x))
        .equals("Δ·Pr[X ≥ x+1]", rise * at(reaches_, x + 1));
    steps.that("step 1: Pr[X ≥ x+1]", at(reaches_, x + 1))
        .at_least("M·(φ((x+1)/M) − φ(x/M))",
                  m_ * (potential_.phi(ratio(x + 1, m_)) - potential_.phi(ratio(x, m_))));
    keep(steps);
  }

  /// Steps 2 and 3: across the valley to its recovery point, or as far as the supply goes.
  void from_peak(Count i) {
    const Polygon& g = potential_.g;
    const Count b = points_.b(i);
    const Count a = points_.a(i + 1);
    const Rational big_a = f(b) / bids_->price(a);
    const auto p = [&](Count t) { return big_a * (g.integral((t + 1) / big_a) - g.integral(t / big_a)); };
    for (Count y = b + 1; y <= std::min(points_.b(i + 1), m_); ++y)
      keep(Steps().that("Pr[X ≥ y]", at(reaches_, y)).equals("P_i(M − y)", p(m_ - y)));

    const Count end = std::min(a, m_);
    Rational sum;
    for (Count y = b + 1; y <= end; ++y) sum += p(m_ - y);
    const Rational s = (m_ - b) / big_a;
    const Rational area = g.integral(s) - g.integral((m_ - end) / big_a);
    const Rational gain = f(b) * (area - (1 - b / big_a) * g(s));
    const Rational so_far = potential_.psi(ratio(b, m_)) * f(b);
    Steps steps;
    steps.that("a − 1", a - 1).less_than("A", big_a).at_most("a", a);
    steps.that("step 2: Σ P(M − y)", sum).equals("A·(I((M−b)/A) − I((M−a)/A))", big_a * area);
    steps.that("step 2: R(a) − R(b)", at(r_, end) - at(r_, b))
        .at_least("u_a·(Σ P(M − y) − (A − b)·P(M−b−1))",
                  bids_->price(a) * (sum - (big_a - b) * p(m_ - b - 1)))
        .at_least("the same with G((M−b)/A)", gain);
    if (a <= m_) {
      steps.that("step 2: ψ(b/M)·f(b) + that", so_far + gain)
          .at_least("ψ(a/M)·f(a)", potential_.psi(ratio(a, m_)) * f(a));
    } else {
      steps.that("step 3: ψ(b/M)·f(b) + that", so_far + gain).at_least("2/3·f(b)", ratio(2, 3) * f(b));
    }
    keep(steps);
  }

  const Potential& potential_ = Potential::of_the_proof();
};

}  // namespace

Steps two_thirds_proof(const BidProfile& bids, Count supply, const Law& sold) {
  return TwoThirdsProof(bids, supply, sold).check();
}

/// The policy two-thirds earns 2/3 of OPT on all bids.
/// @claim two-thirds
std::vector<Trial> two_thirds(const Scope& scope) {
  std::vector<Trial> trials = trials_of_proof(two_thirds_law(), two_thirds_proof, scope);
  trials.push_back({{.bids = "", .detail = "the three inequalities"},
                    [] { return Check{three_inequalities(Potential::of_the_proof(), ratio(2, 3))}; }});
  return trials;
}

std::vector<Trial> two_thirds_on(const Given& given) {
  return {trial_of_proof(two_thirds_law(), two_thirds_proof, ratio(2, 3), given)};
}

}  // namespace peakwait::claims
