#pragma once

#include "peakwait/engine/critical_points.hpp"
#include "peakwait/engine/ratio.hpp"

// The definitions of `paper/revenue.hpp` a price level at a time, so that a quantity costs nothing. The claim
// closed-forms holds the two equal.

namespace peakwait {

/// The best sale at one price, chosen with the supply known.
struct SinglePriceSale {
  Count copies = 0;
  Rational price;
  Rational revenue;
};

/// The fewest copies l ≤ `supply` that maximise f(l).
SinglePriceSale best_sale(const BidProfile& bids, Count supply);

/// OPT: the largest f(l) with l ≤ `supply`.
inline Rational opt(const BidProfile& bids, Count supply) { return best_sale(bids, supply).revenue; }

/// OPT by the two cases that open Section 3, without a search.
/// @claim opt-cases
Rational opt_by_cases(const BidProfile& bids, const CriticalPoints& points, Count supply);

/// f(from + 1) + … + f(to) for whole copies, and otherwise the integral of X·u_⌈X⌉ between them.
Rational area_under_revenue(const BidProfile& bids, Count from, Count to, Model model);

/// ALG = E[X·u_⌈X⌉].
Rational expected_revenue(const BidProfile& bids, const Law& allocated);

/// `BidProfile(levels)`, but quicker on a million of them.
BidProfile profile_of_many(std::vector<Level> levels);

}  // namespace peakwait
