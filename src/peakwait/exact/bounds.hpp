#pragma once

#include <functional>
#include "peakwait/exact/rational.hpp"

// The two sides of a tail bound, without floating point: exp and ln, and the heads in n fair tosses.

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

/// Calls `visit(k, C(n, k))` for k = `low`…`high`. Dividing by 2ⁿ is left to the end, where it is cheap.
void for_each_binomial(Count n, Count low, Count high,
                       const std::function<void(Count, const Rational&)>& visit);

/// Pr[`low` ≤ heads ≤ `high`], exactly.
Rational probability_of_heads(Count n, Count low, Count high);

/// Chebyshev's bound on Pr[|heads − n/2| ≥ `margin`], for n too large to sum over.
inline Rational chebyshev_bound(Count n, const Rational& margin) { return ratio(n, 4) / (margin * margin); }

}  // namespace peakwait
