#pragma once

#include <vector>

#include "peakwait/exact/rational.hpp"

namespace peakwait {

/// A function on [0, ∞) that is linear between its corners, and constant after the last.
class Polygon {
 public:
  /// From `x` to the next corner, the integral from 0 is `constant` + `linear`·s + `square`·s².
  struct Corner {
    Rational x;
    Rational constant;
    Rational linear;
    Rational square;
  };

  /// The points (x, y), from x = 0 up.
  explicit Polygon(const std::vector<std::pair<Rational, Rational>>& points);

  [[nodiscard]] const std::vector<Corner>& corners() const { return corners_; }
  [[nodiscard]] Rational operator()(const Rational& x) const;
  /// The integral from 0 to `x`.
  [[nodiscard]] Rational integral(const Rational& x) const;

 private:
  [[nodiscard]] const Corner& corner_before(const Rational& x) const;
  std::vector<Corner> corners_;
};

}  // namespace peakwait
