#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/claims/beyond/prover.hpp"

namespace peakwait::claims {
namespace {

class LongTailProof : PolicyProof {
 public:
  using PolicyProof::PolicyProof;

  Steps check() {
    Rational epsilon;
    for (Count i = 1; i < points_.peaks(); ++i) {
      const Count peak = points_.b(i);
      const Rational recovery = f(peak) / bids_->price(points_.a(i + 1));
      if (recovery - peak >= w_) std::tie(b_, w_) = std::pair(peak, recovery - peak);
      epsilon = std::max(epsilon, w_ / recovery);
      if (peak >= m_) continue;
      for (Count y = peak + 1; y <= std::min(points_.b(i + 1), m_); ++y) {
        steps_.that("Pr[X ≥ y]", at(reaches_, y)).equals("P(M − y)", wait_at_most(m_ - y));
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
    steps_.that("p = P(M − b − 1)", p).at_most("G(s)", g_(s));
    steps_.that("R(b)", at(r_, b_)).at_least("p·f(b)", p * f(b_));
    steps_.that("f(b)", f(b_)).at_least("A·u_y", a * u);
    steps_.that("R(y)/u_y", at(r_, y) / u)
        .at_least("(R(b) − p·f(b))/u_y + p·b + Σ", (at(r_, b_) - p * f(b_)) / u + p * b_ + sum)
        .at_least("A·R(b)/f(b) − W·p + Σ", a * at(r_, b_) / f(b_) - w_ * p + sum)
        .at_least("A·ψ(b/M) − W·G(s) + Σ", a * potential_.psi(ratio(b_, m_)) - w_ * g_(s) + sum)
        .at_least("ψ(y/M)·y, by Climb", potential_.psi(ratio(y, m_)) * y);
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
  trials.push_back({described("Climb and Valley"), [] {
                      return Check{climb_and_valley(LongTailPotential::of_the_proof(), ratio(17, 25))};
                    }});
  return trials;
}

std::vector<Trial> long_tail_on(const Given& given) {
  return {trial_of_proof(long_tail_law(), long_tail_proof, ratio(17, 25), given)};
}

const LongTailPotential& LongTailPotential::of_the_proof() {
  static const LongTailPotential potential = [] {
    std::vector<std::pair<Rational, Rational>> of_g;
    for (const auto& [hundredths, value] :
         {std::pair(0, 0), {2, 10}, {25, 56}, {100, 143}, {200, 150}, {300, 163}, {800, 200}})
      of_g.emplace_back(ratio(hundredths, 100), ratio(value, 200));
    std::vector<std::pair<Rational, Rational>> of_phi;
    for (const int value : {0, 1000, 1906, 2797, 3628, 4408, 5150, 5876, 6461, 6821, 6933})
      of_phi.emplace_back(ratio(std::ssize(of_phi), 10), ratio(value, 10'000));
    return LongTailPotential{Polygon(of_g), Polygon(of_phi)};
  }();
  return potential;
}

// The proof's x and w are a point's x/w and a/w.
Steps climb_and_valley(const LongTailPotential& potential, const Rational& share) {
  const Vertex gap{0, 1, 0};
  const Vertex one{0, 0, 1};
  const Argument phi_at_x{&potential.phi, {1, 0, 0}, one};
  const Argument g_at_s{&potential.g, {-1, 0, 1}, gap};  // s = (1 − x)/w

  // x·w times the right side of Climb: (x + w)·ψ(x) + w·(I(s) − G(s))
  const auto carried = [](const Point<Form>& at, const Cleared& g, const Cleared& phi) {
    return at.a * (at.x + at.a) * phi.value + at.x * (g.integral - at.a * g.value);
  };
  // Climb where y is this linear function of the point, for x + w up to `top`.
  const auto climb = [&](const Vertex& y, const Rational& top) {
    const Argument g_at_y{&potential.g, {-y.x, -y.a, 1 - y.w}, gap};  // (1 − y)/w
    return is_proved({{{{0, top, 1}, {top, 0, 1}, {0, 0, 1}}},
                      {g_at_y, g_at_s, {&potential.phi, y, one}, phi_at_x},
                      [&](const auto& at, const auto& f) {
                        return carried(at, f[1], f[3]) - at.x * (at.a * f[2].value + f[0].integral);
                      }});
  };
  const Inequality valley{
      {{{0, 1, 0}, {1, 0, 1}, {0, 1, 1}}}, {g_at_s, phi_at_x}, [&](const auto& at, const auto& f) {
        return carried(at, f[0], f[1]) - share * at.x * at.a * (at.x + at.a);
      }};

  // G never falls, so I is convex, and on each piece of φ the left side of Climb is largest at an end.
  Steps steps;
  steps.that("the least slope of G", least_slope(potential.g, 1)).at_least("0", 0);
  steps.that("G(8)", potential.g(8)).equals("1", 1);
  steps.that("E[τ]", 8 - potential.g.integral(8)).equals("61437/40000", ratio(61'437, 40'000));
  steps.that("φ(0)", potential.phi(0)).equals("0", 0);
  steps.confirm("Climb is proved for y = x + w ≤ 1", climb({1, 1, 0}, 1));
  for (const Polygon::Corner& corner : potential.phi.corners()) {
    if (corner.x == 0) continue;
    steps.that("1", 1)
        .at_least("ψ at a corner of φ", potential.psi(corner.x))
        .at_least("17/25", share)
        .confirm("Climb is proved for x + w ≤ y at a corner of φ", climb({0, 0, corner.x}, corner.x));
  }
  steps.confirm("Valley is proved for all x ≤ 1 ≤ x + w", is_proved(valley));
  return steps;
}

}  // namespace peakwait::claims
