#pragma once

#include "peakwait/claims/claim.hpp"
#include "peakwait/exact/polygon.hpp"

// Two results that the paper does not have. spec/best-ratio.md states and proves them.

namespace peakwait::claims {

std::vector<Trial> two_thirds(const Scope& scope);
std::vector<Trial> two_thirds_on(const Given& given);
std::vector<Trial> below_e(const Scope& scope);

/// The two polygons of the proof: G, and the derivative of the potential φ.
struct Potential {
  Polygon g;
  Polygon phi_slope;

  static const Potential& of_the_proof();
  [[nodiscard]] Rational phi(const Rational& x) const { return phi_slope.integral(x); }
  [[nodiscard]] Rational psi(const Rational& x) const { return phi(x) / x; }
};

/// Rise, Valley and Flat on their whole domains, with `share` in place of 2/3, and what the proof asks of G
/// and φ.
Steps three_inequalities(const Potential& potential, const Rational& share);

/// Each step of the proof on these bids at this supply, where X has the law `sold`.
Steps two_thirds_proof(const BidProfile& bids, Count supply, const Law& sold);

}  // namespace peakwait::claims
