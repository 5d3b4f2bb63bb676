#include "peakwait/claims/beyond/prover.hpp"

namespace peakwait::claims {
namespace {

template <class Number>
Number applied(const Vertex& coefficients, const Point<Number>& point) {
  return coefficients.x * point.x + coefficients.a * point.a + coefficients.w * point.w;
}

/// A positive mixture of two corners, scaled to keep its numbers short.
Vertex between(const Vertex& p, const Rational& of_p, const Vertex& q, const Rational& of_q) {
  const Vertex sum{of_p * p.x + of_q * q.x, of_p * p.a + of_q * q.a, of_p * p.w + of_q * q.w};
  const Rational size = sum.a + sum.w;
  return {sum.x / size, sum.a / size, sum.w / size};
}

bool is_not_negative(const Inequality& inequality, const Triangle& triangle,
                     const std::vector<std::size_t>& pieces, Count depth) {
  const auto& [p, q, r] = triangle;
  const Point<Form> point{Form::linear(p.x, q.x, r.x), Form::linear(p.a, q.a, r.a),
                          Form::linear(p.w, q.w, r.w)};
  std::vector<Cleared> cleared;
  for (std::size_t k = 0; k < pieces.size(); ++k) {
    const Argument& argument = inequality.arguments[k];
    const auto& [start, constant, linear, square] = argument.polygon->corners()[pieces[k]];
    const Form n = applied(argument.above, point);
    const Form d = applied(argument.below, point);
    cleared.push_back({linear * d + 2 * square * n, (constant * d + linear * n) * d + square * n * n});
  }
  if (inequality.surplus(point, cleared).least_coefficient() >= 0) return true;
  const Vertex middle = between(p, 1, q, 1);
  return depth < 24 && is_not_negative(inequality, {r, p, middle}, pieces, depth + 1) &&
         is_not_negative(inequality, {q, r, middle}, pieces, depth + 1);
}

/// False as soon as some part is left with a negative coefficient. `pieces` are those fixed so far.
bool covers(const Inequality& inequality, const Triangle& triangle, std::vector<std::size_t> pieces = {},
            std::size_t piece = 0) {
  if (pieces.size() == inequality.arguments.size()) return is_not_negative(inequality, triangle, pieces, 0);
  const Argument& argument = inequality.arguments[pieces.size()];
  const auto& corners = argument.polygon->corners();
  std::array<Rational, 3> past;  // How far each corner of the triangle is past the end of this piece.
  for (std::size_t k = 0; k < 3 && piece + 1 < corners.size(); ++k)
    past.at(k) = applied(argument.above, triangle.at(k)) -
                 corners[piece + 1].x * applied(argument.below, triangle.at(k));
  if (std::ranges::max(past) <= 0) {
    pieces.push_back(piece);
    return covers(inequality, triangle, pieces);
  }
  if (std::ranges::min(past) >= 0) return covers(inequality, triangle, pieces, piece + 1);
  std::size_t k = 0;
  while (past.at(k) * past.at((k + 1) % 3) >= 0) ++k;
  const auto& [p, q, r] = Triangle{triangle.at(k), triangle.at((k + 1) % 3), triangle.at((k + 2) % 3)};
  const Vertex cut = between(p, abs(past.at((k + 1) % 3)), q, abs(past.at(k)));
  return covers(inequality, {r, p, cut}, pieces, piece) && covers(inequality, {q, r, cut}, pieces, piece);
}

}  // namespace

bool is_proved(const Inequality& inequality) { return covers(inequality, inequality.domain); }

Rational least_slope(const Polygon& polygon, const Rational& sign) {
  Rational least;
  for (const Polygon::Corner& corner : polygon.corners()) least = std::min(least, sign * 2 * corner.square);
  return least;
}

}  // namespace peakwait::claims
