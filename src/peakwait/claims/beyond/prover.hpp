#pragma once

#include <functional>

#include "peakwait/claims/beyond/form.hpp"
#include "peakwait/exact/polygon.hpp"

// Each inequality is proved on a triangle of points (x/w, a/w), of which a corner with w = 0 is at infinity.
// The triangle is cut until every polygon is a single quadratic on each part. There the inequality, with its
// denominators cleared, is a form, and the part is halved until no coefficient is negative.

namespace peakwait::claims {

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

/// 1 if it is proved on its whole domain, and otherwise 0.
Count is_proved(const Inequality& inequality);

/// The least of 0 and the slopes of `sign` times the polygon.
Rational least_slope(const Polygon& polygon, const Rational& sign);

}  // namespace peakwait::claims
