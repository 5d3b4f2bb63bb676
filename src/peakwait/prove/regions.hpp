#pragma once

#include <functional>
#include <stdexcept>
#include <vector>

#include "peakwait/exact/rational.hpp"

// Code that only adds, scales and compares its inputs does the same on a whole region of them. This finds
// every such region, so what holds on each is proved for all real inputs.

namespace peakwait::prove {

using Point = std::vector<Rational>;

/// terms[0] + terms[1]·x_0 + terms[2]·x_1 + …. Terms that are left out are 0.
struct Form {
  std::vector<Rational> terms;

  static Form variable(Count k);
  [[nodiscard]] Rational at(const Point& point) const;
  friend Form operator-(Form x, const Form& y);
  friend auto operator<=>(const Form&, const Form&) = default;
};

/// A set of signs.
enum Signs : unsigned {
  negative = 1,
  zero = 2,
  at_most_zero = 3,
  positive = 4,
  nonzero = 5,
  at_least_zero = 6
};

/// That a form has one of these signs.
struct Condition {
  Form form;
  Signs signs;

  [[nodiscard]] bool holds_at(const Point& point) const;
  friend auto operator<=>(const Condition&, const Condition&) = default;
};

/// What the comparisons of one run found, in their order. The points at which all of it holds are a region.
using Path = std::vector<Condition>;

/// It says in a sentence why there is no proof.
struct NoProof : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Calls `run` at one point of each region within `domain`, and returns the regions in the order of those
/// calls, each without the conditions that follow from its earlier ones. Throws `NoProof` if the
/// solver cannot decide, or if a path contradicts its point or an earlier path. `run` may throw to end it
/// all.
std::vector<Path> explore(Count variables, const Path& domain, const std::function<Path(const Point&)>& run);

}  // namespace peakwait::prove
