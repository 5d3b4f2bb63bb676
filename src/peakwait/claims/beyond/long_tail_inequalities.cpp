#include "peakwait/claims/beyond/claims.hpp"
#include "peakwait/claims/beyond/prover.hpp"

// The proof's x and w are a point's x/w and a/w.

namespace peakwait::claims {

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
  steps.that("Climb is proved for y = x + w ≤ 1", climb({1, 1, 0}, 1)).equals("yes", 1);
  for (const Polygon::Corner& corner : potential.phi.corners()) {
    if (corner.x == 0) continue;
    steps.keep_tightest(
        Steps()
            .that("1", 1)
            .at_least("ψ at a corner of φ", potential.psi(corner.x))
            .at_least("17/25", share)
            .that("Climb is proved for x + w ≤ y at a corner of φ", climb({0, 0, corner.x}, corner.x))
            .equals("yes", 1));
  }
  steps.that("Valley is proved for all x ≤ 1 ≤ x + w", is_proved(valley)).equals("yes", 1);
  return steps;
}

}  // namespace peakwait::claims
