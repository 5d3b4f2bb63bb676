#pragma once

#include <functional>

#include "peakwait/exact/rational.hpp"

// The number of heads in n fair tosses: how many of n bidders land in one half.

namespace peakwait {

/// Calls `visit(k, C(n, k))` for k = `low`…`high`. Dividing by 2ⁿ is left to the end, where it is cheap.
void for_each_binomial(Count n, Count low, Count high,
                       const std::function<void(Count, const Rational&)>& visit);

/// Pr[`low` ≤ heads ≤ `high`], exactly.
Rational probability_of_heads(Count n, Count low, Count high);

/// Chebyshev's bound on Pr[|heads − n/2| ≥ `margin`], for n too large to sum over.
inline Rational chebyshev_bound(Count n, const Rational& margin) { return ratio(n, 4) / (margin * margin); }

}  // namespace peakwait
