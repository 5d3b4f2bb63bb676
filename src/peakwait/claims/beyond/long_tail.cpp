#include "peakwait/claims/beyond/claims.hpp"
#include "peakwait/claims/beyond/policy_proof.hpp"

namespace peakwait::claims {
namespace {

class LongTailProof : PolicyProof {
 public:
  LongTailProof(const BidProfile& bids, Count supply, const Law& sold) : PolicyProof(bids, supply, sold) {}

  Steps check() {
    Rational epsilon;
    for (Count i = 1; i < points_.peaks(); ++i) {
      const Count peak = points_.b(i);
      const Rational recovery = f(peak) / bids_->price(points_.a(i + 1));
      if (recovery - peak >= w_) std::tie(b_, w_) = std::pair(peak, recovery - peak);
      epsilon = std::max(epsilon, w_ / recovery);
      if (peak >= m_) continue;
      for (Count y = peak + 1; y <= std::min(points_.b(i + 1), m_); ++y) {
        keep(Steps().that("Pr[X ≥ y]", at(reaches_, y)).equals("P(M − y)", wait_at_most(m_ - y)));
        if (y >= points_.a(i + 1)) climb_to(y);
      }
      if (m_ < points_.a(i + 1)) end_in_valley(peak, recovery - peak);
    }
    const Rational optimum = opt(*bids_, m_);
    steps_.that("ALG", alg_).at_least("17/25·OPT", ratio(17, 25) * optimum);
    steps_.that("ALG", alg_)
        .at_least("(1 − (1 + E[τ])·ε)·OPT", (1 - (1 + ratio(61'437, 40'000)) * epsilon) * optimum);
    return steps_;
  }

 private:
  /// P(t), at the widest gap so far.
  [[nodiscard]] Rational wait_at_most(Count t) const {
    return w_ * (g_.integral((t + 1) / w_) - g_.integral(t / w_));
  }

  /// From the last peak b with the widest gap W, to the record y.
  void climb_to(Count y) {
    const Rational p = wait_at_most(m_ - b_ - 1);
    const Rational s = (m_ - b_) / w_;
    const Rational sum = w_ * (g_.integral(s) - g_.integral((m_ - y) / w_));
    const Rational u = bids_->price(y);
    const Rational a = b_ + w_;
    Steps steps;
    steps.that("p = P(M − b − 1)", p).at_most("G(s)", g_(s));
    steps.that("R(b)", at(r_, b_)).at_least("p·f(b)", p * f(b_));
    steps.that("f(b)", f(b_)).at_least("A·u_y", a * u);
    steps.that("R(y)/u_y", at(r_, y) / u)
        .at_least("(R(b) − p·f(b))/u_y + p·b + Σ", (at(r_, b_) - p * f(b_)) / u + p * b_ + sum)
        .at_least("A·R(b)/f(b) − W·p + Σ", a * at(r_, b_) / f(b_) - w_ * p + sum)
        .at_least("A·ψ(b/M) − W·G(s) + Σ", a * potential_.psi(ratio(b_, m_)) - w_ * g_(s) + sum)
        .at_least("ψ(y/M)·y, by Climb", potential_.psi(ratio(y, m_)) * y);
    keep(steps);
  }

  /// M lies in the valley after `peak`, whose own gap is g ≤ W.
  void end_in_valley(Count peak, const Rational& gap) {
    const Rational s = (m_ - peak) / w_;
    const auto bound = [&](const Rational& g) {
      return potential_.psi(ratio(peak, m_)) - (g * g_(s) - w_ * g_.integral(s)) / (peak + g);
    };
    steps_.that("ALG/OPT in a valley", alg_ / f(peak))
        .at_least("ψ(b/M) − (g·G(s) − W·I(s))/(b + g)", bound(gap))
        .at_least("that with W for g", bound(w_))
        .at_least("17/25, by Valley", ratio(17, 25));
  }

  const LongTailPotential& potential_ = LongTailPotential::of_the_proof();
  const Polygon& g_ = potential_.g;
  Count b_ = 0;  // The last peak whose own gap is the widest so far,
  Rational w_;   // and that gap.
};

}  // namespace

Steps long_tail_proof(const BidProfile& bids, Count supply, const Law& sold) {
  return LongTailProof(bids, supply, sold).check();
}

/// The policy long-tail earns 17/25 of OPT on all bids, and nearly all of it on smooth ones.
/// @claim long-tail
std::vector<Trial> long_tail(const Scope& scope) {
  std::vector<Trial> trials = trials_of_proof(long_tail_law(), long_tail_proof, scope);
  trials.push_back({{.bids = "", .detail = "Climb and Valley"}, [] {
                      return Check{climb_and_valley(LongTailPotential::of_the_proof(), ratio(17, 25))};
                    }});
  return trials;
}

std::vector<Trial> long_tail_on(const Given& given) {
  return {trial_of_proof(long_tail_law(), long_tail_proof, ratio(17, 25), given)};
}

}  // namespace peakwait::claims
