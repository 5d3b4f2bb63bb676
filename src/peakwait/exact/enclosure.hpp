#pragma once

#include "peakwait/exact/rational.hpp"

namespace peakwait {

/// Two rationals with a real number between them.
struct Enclosure {
  Rational low;
  Rational high;

  /// The end nearer to `x`. It lies on the same side of `x` as the number does, so a comparison with it
  /// is right whether it holds or fails. Throws `TooLarge` if `x` is inside.
  [[nodiscard]] Rational facing(const Rational& x) const;
  /// The enclosure of `offset` + `factor` times the number.
  [[nodiscard]] Enclosure scaled(const Rational& factor, const Rational& offset = 0) const;
};

/// e^x to about 30 digits, for |x| ≤ 100,000.
Enclosure exp_of(const Rational& x);

/// The natural logarithm of x ≥ 1, to about 30 decimals.
Enclosure ln_of(const Rational& x);

}  // namespace peakwait
