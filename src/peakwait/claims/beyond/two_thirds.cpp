#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/claims/beyond/prover.hpp"

namespace peakwait::claims {
namespace {

class TwoThirdsProof : PolicyProof {
 public:
  using PolicyProof::PolicyProof;

  Steps check() {
    for (Count i = 1; i <= points_.peaks() && points_.a(i) <= m_; ++i) {
      for (Count x = points_.a(i); x <= std::min(points_.b(i), m_); ++x) {
        steps_.that("R(x) at a record", at(r_, x))
            .at_least("ψ(x/M)·f(x)", potential_.psi(ratio(x, m_)) * f(x));
        if (x < std::min(points_.b(i), m_)) from_record_to_record(x);
      }
      if (i < points_.peaks() && points_.b(i) < m_) from_peak(i);
    }
    steps_.that("ALG", alg_).at_least("2/3·OPT", ratio(2, 3) * opt(*bids_, m_));
    return steps_;
  }

 private:
  void from_record_to_record(Count x) {
    const Rational rise = f(x + 1) - f(x);
    steps_.that("step 1: 0", 0).at_most("Δ", rise).at_most("f(x)/x", f(x) / x);
    steps_.that("step 1: R(x+1) − R(x)", at(r_, x + 1) - at(r_, x))
        .equals("Δ·Pr[X ≥ x+1]", rise * at(reaches_, x + 1));
    steps_.that("step 1: Pr[X ≥ x+1]", at(reaches_, x + 1))
        .at_least("M·(φ((x+1)/M) − φ(x/M))",
                  m_ * (potential_.phi(ratio(x + 1, m_)) - potential_.phi(ratio(x, m_))));
  }

  /// Steps 2 and 3: across the valley to its recovery point, or as far as the supply goes.
  void from_peak(Count i) {
    const Polygon& g = potential_.g;
    const Count b = points_.b(i);
    const Count a = points_.a(i + 1);
    const Rational big_a = f(b) / bids_->price(a);
    const auto p = [&](Count t) { return big_a * (g.integral((t + 1) / big_a) - g.integral(t / big_a)); };
    for (Count y = b + 1; y <= std::min(points_.b(i + 1), m_); ++y)
      steps_.that("Pr[X ≥ y]", at(reaches_, y)).equals("P_i(M − y)", p(m_ - y));

    const Count end = std::min(a, m_);
    Rational sum;
    for (Count y = b + 1; y <= end; ++y) sum += p(m_ - y);
    const Rational s = (m_ - b) / big_a;
    const Rational area = g.integral(s) - g.integral((m_ - end) / big_a);
    const Rational gain = f(b) * (area - (1 - b / big_a) * g(s));
    const Rational so_far = potential_.psi(ratio(b, m_)) * f(b);
    steps_.that("a − 1", a - 1).less_than("A", big_a).at_most("a", a);
    steps_.that("step 2: Σ P(M − y)", sum).equals("A·(I((M−b)/A) − I((M−a)/A))", big_a * area);
    steps_.that("step 2: R(a) − R(b)", at(r_, end) - at(r_, b))
        .at_least("u_a·(Σ P(M − y) − (A − b)·P(M−b−1))",
                  bids_->price(a) * (sum - (big_a - b) * p(m_ - b - 1)))
        .at_least("the same with G((M−b)/A)", gain);
    if (a <= m_) {
      steps_.that("step 2: ψ(b/M)·f(b) + that", so_far + gain)
          .at_least("ψ(a/M)·f(a)", potential_.psi(ratio(a, m_)) * f(a));
    } else {
      steps_.that("step 3: ψ(b/M)·f(b) + that", so_far + gain).at_least("2/3·f(b)", ratio(2, 3) * f(b));
    }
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
  trials.push_back({described("the three inequalities"),
                    [] { return Check{three_inequalities(Potential::of_the_proof(), ratio(2, 3))}; }});
  return trials;
}

std::vector<Trial> two_thirds_on(const Given& given) {
  return {trial_of_proof(two_thirds_law(), two_thirds_proof, ratio(2, 3), given)};
}

const Potential& Potential::of_the_proof() {
  static const Potential potential = [] {
    std::vector<std::pair<Rational, Rational>> of_g;
    for (const auto& [fifths, value] : {std::pair(0, 0), {1, 73}, {3, 106}, {5, 161}, {10, 187}, {25, 200}})
      of_g.emplace_back(ratio(fifths, 5), ratio(value, 200));
    std::vector<std::pair<Rational, Rational>> of_phi_slope;
    for (const int value : {1000, 1000, 972, 954, 933, 846, 804, 573, 486, 418, 363, 152, 0})
      of_phi_slope.emplace_back(ratio(std::ssize(of_phi_slope), 12), ratio(value, 1000));
    return Potential{Polygon(of_g), Polygon(of_phi_slope)};
  }();
  return potential;
}

Steps three_inequalities(const Potential& potential, const Rational& share) {
  const Vertex x{1, 0, 0};
  const Vertex a{0, 1, 0};
  const Vertex w{0, 0, 1};
  const Argument phi_at_x{&potential.phi_slope, x, w};
  const Argument phi_at_a{&potential.phi_slope, a, w};
  const Argument g_at_s{&potential.g, {-1, 0, 1}, a};         // s = (1 − x)/a
  const Argument g_at_recovery{&potential.g, {0, -1, 1}, a};  // (1 − a)/a
  const Triangle x_up_to_a_up_to_1 = {{{0, 1, 1}, {1, 1, 1}, {0, 0, 1}}};
  const Triangle x_up_to_1_up_to_a = {{{0, 1, 0}, {1, 1, 1}, {0, 1, 1}}};
  // a²·(I(s) − (1 − x/a)·G(s))
  const auto crossing = [](const Point<Form>& at, const Cleared& g) {
    return g.integral - (at.a - at.x) * g.value;
  };

  const Inequality rise{x_up_to_a_up_to_1,
                        {phi_at_x, {&potential.g, {-1, 0, 1}, x}},
                        [](const auto& at, const auto& f) { return at.w * f[1].value - at.x * f[0].value; }};
  const Inequality valley{
      x_up_to_a_up_to_1, {g_at_recovery, g_at_s, phi_at_x, phi_at_a}, [&](const auto& at, const auto& f) {
        return at.a * (at.a * f[2].integral - at.x * f[3].integral) +
               at.w * at.x * (crossing(at, f[1]) - f[0].integral);
      }};
  const Inequality flat{x_up_to_1_up_to_a, {phi_at_x, g_at_s}, [&](const auto& at, const auto& f) {
                          return at.a * at.a * (f[0].integral - share * at.x * at.w) +
                                 at.w * at.x * crossing(at, f[1]);
                        }};

  Steps steps;
  steps.that("the least slope of G", least_slope(potential.g, 1)).at_least("0", 0);
  steps.that("G(5)", potential.g(5)).equals("1", 1);
  steps.that("the least slope of −φ′", least_slope(potential.phi_slope, -1)).at_least("0", 0);
  steps.that("φ′(0)", potential.phi_slope(0)).equals("1", 1);
  steps.that("ψ(1)", potential.psi(1)).at_least("2/3", share);
  steps.confirm("Rise is proved for all 0 < x ≤ 1", is_proved(rise));
  steps.confirm("Valley is proved for all 0 < x ≤ a ≤ 1", is_proved(valley));
  steps.confirm("Flat is proved for all 0 < x ≤ 1 ≤ a", is_proved(flat));
  return steps;
}

}  // namespace peakwait::claims
