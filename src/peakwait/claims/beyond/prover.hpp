#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <map>

#include "peakwait/beyond/wait_law.hpp"
#include "peakwait/exact/rational.hpp"

// Each inequality is proved on a triangle of points (x/w, a/w), of which a corner with w = 0 is at infinity.
// The triangle is cut until every polygon is a single quadratic on each part. There the inequality, with its
// denominators cleared, is a form, and the part is halved until no coefficient is negative.

namespace peakwait::claims {

/// A homogeneous polynomial in the three weights that place a point in a triangle. No weight is negative, so
/// a form without a negative coefficient is nowhere negative on the triangle.
class Form {
 public:
  /// The linear form that has these values at the corners.
  static Form linear(const Rational& first, const Rational& second, const Rational& third) {
    Form form;
    form.terms_ = {{{1, 0, 0}, first}, {{0, 1, 0}, second}, {{0, 0, 1}, third}};
    return form;
  }

  friend Form operator+(Form p, const Form& q) {
    for (const auto& [powers, coefficient] : q.terms_) p.terms_[powers] += coefficient;
    return p;
  }
  friend Form operator*(const Rational& factor, Form p) {
    for (auto& [powers, coefficient] : p.terms_) coefficient *= factor;
    return p;
  }
  friend Form operator-(const Form& p, const Form& q) { return p + -1 * q; }
  friend Form operator*(const Form& p, const Form& q) {
    Form product;
    for (const auto& [i, x] : p.terms_) {
      for (const auto& [j, y] : q.terms_) product.terms_[{i[0] + j[0], i[1] + j[1], i[2] + j[2]}] += x * y;
    }
    return product;
  }

  [[nodiscard]] Rational least_coefficient() const {
    return std::ranges::min_element(terms_, {}, [](const auto& term) { return term.second; })->second;
  }

 private:
  std::map<std::array<int, 3>, Rational> terms_;
};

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

/// On its whole domain.
bool is_proved(const Inequality& inequality);

/// The least of 0 and the slopes of `sign` times the polygon.
Rational least_slope(const Polygon& polygon, const Rational& sign);

}  // namespace peakwait::claims
