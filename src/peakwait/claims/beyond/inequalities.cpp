#include "peakwait/claims/beyond/claims.hpp"
#include "peakwait/claims/beyond/form.hpp"

// Each inequality is proved on a triangle of points (x/w, a/w), of which a corner with w = 0 is at infinity.
// The triangle is cut until every polygon is a single quadratic on each part. There the inequality, with its
// denominators cleared, is a form, and the part is halved until no coefficient is negative.

namespace peakwait::claims {
namespace {

template <class Number>
struct Point {
  Number x;
  Number a;
  Number w;
};
using Vertex = Point<Rational>;
using Triangle = std::array<Vertex, 3>;

/// A polygon, taken at a quotient of two linear functions of the point.
struct Argument {
  const Polygon* polygon;
  Vertex above;  ///< The coefficients of the numerator.
  Vertex below;
};

template <class Number>
Number applied(const Vertex& coefficients, const Point<Number>& point) {
  return coefficients.x * point.x + coefficients.a * point.a + coefficients.w * point.w;
}

/// With the argument n/d on one piece: d times the polygon, and d² times its integral.
struct Cleared {
  Form value;
  Form integral;
};

struct Inequality {
  Triangle domain;
  std::vector<Argument> arguments;
  /// The right side less the left, times a positive denominator.
  std::function<Form(const Point<Form>&, const std::vector<Cleared>&)> surplus;
};

/// A positive mixture of two corners, scaled to keep its numbers short.
Vertex between(const Vertex& p, const Rational& of_p, const Vertex& q, const Rational& of_q) {
  const Vertex sum{of_p * p.x + of_q * q.x, of_p * p.a + of_q * q.a, of_p * p.w + of_q * q.w};
  const Rational size = sum.a + sum.w;
  return {sum.x / size, sum.a / size, sum.w / size};
}

class Prover {
 public:
  explicit Prover(const Inequality& inequality) : inequality_(&inequality) {}

  /// False as soon as some part is left with a negative coefficient. `pieces` are those fixed so far.
  [[nodiscard]] bool covers(const Triangle& triangle, std::vector<std::size_t> pieces = {},
                            std::size_t piece = 0) const {
    if (pieces.size() == inequality_->arguments.size()) return is_not_negative(triangle, pieces, 0);
    const Argument& argument = inequality_->arguments[pieces.size()];
    const auto& corners = argument.polygon->corners();
    std::array<Rational, 3> past;  // How far each corner of the triangle is past the end of this piece.
    for (std::size_t k = 0; k < 3 && piece + 1 < corners.size(); ++k)
      past.at(k) = applied(argument.above, triangle.at(k)) -
                   corners[piece + 1].x * applied(argument.below, triangle.at(k));
    if (std::ranges::max(past) <= 0) {
      pieces.push_back(piece);
      return covers(triangle, pieces);
    }
    if (std::ranges::min(past) >= 0) return covers(triangle, pieces, piece + 1);
    std::size_t k = 0;
    while (past.at(k) * past.at((k + 1) % 3) >= 0) ++k;
    const auto& [p, q, r] = Triangle{triangle.at(k), triangle.at((k + 1) % 3), triangle.at((k + 2) % 3)};
    const Vertex cut = between(p, abs(past.at((k + 1) % 3)), q, abs(past.at(k)));
    return covers({r, p, cut}, pieces, piece) && covers({q, r, cut}, pieces, piece);
  }

 private:
  [[nodiscard]] bool is_not_negative(const Triangle& triangle, const std::vector<std::size_t>& pieces,
                                     Count depth) const {
    const auto& [p, q, r] = triangle;
    const Point<Form> point{Form::linear(p.x, q.x, r.x), Form::linear(p.a, q.a, r.a),
                            Form::linear(p.w, q.w, r.w)};
    std::vector<Cleared> cleared;
    for (std::size_t k = 0; k < pieces.size(); ++k) {
      const Argument& argument = inequality_->arguments[k];
      const auto& [start, constant, linear, square] = argument.polygon->corners()[pieces[k]];
      const Form n = applied(argument.above, point);
      const Form d = applied(argument.below, point);
      cleared.push_back({linear * d + 2 * square * n, (constant * d + linear * n) * d + square * n * n});
    }
    if (inequality_->surplus(point, cleared).least_coefficient() >= 0) return true;
    const Vertex middle = between(p, 1, q, 1);
    return depth < 24 && is_not_negative({r, p, middle}, pieces, depth + 1) &&
           is_not_negative({q, r, middle}, pieces, depth + 1);
  }

  const Inequality* inequality_;
};

Count is_proved(const Inequality& inequality) { return Prover(inequality).covers(inequality.domain) ? 1 : 0; }

Rational least_slope(const Polygon& polygon, const Rational& sign) {
  Rational least;
  for (const Polygon::Corner& corner : polygon.corners()) least = std::min(least, sign * 2 * corner.square);
  return least;
}

}  // namespace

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
