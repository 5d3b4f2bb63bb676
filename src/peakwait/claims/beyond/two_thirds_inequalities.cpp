#include "peakwait/claims/beyond/claims.hpp"
#include "peakwait/claims/beyond/prover.hpp"

namespace peakwait::claims {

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
  steps.that("Rise is proved for all 0 < x ≤ 1", is_proved(rise)).equals("yes", 1);
  steps.that("Valley is proved for all 0 < x ≤ a ≤ 1", is_proved(valley)).equals("yes", 1);
  steps.that("Flat is proved for all 0 < x ≤ 1 ≤ a", is_proved(flat)).equals("yes", 1);
  return steps;
}

}  // namespace peakwait::claims
