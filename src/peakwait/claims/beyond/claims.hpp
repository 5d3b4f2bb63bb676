#pragma once

#include "peakwait/claims/claim.hpp"
#include "peakwait/exact/polygon.hpp"

// Results that the paper does not have. spec/open-problems.md leads to each.

namespace peakwait::claims {

std::vector<Trial> two_thirds(const Scope& scope);
std::vector<Trial> two_thirds_on(const Given& given);
std::vector<Trial> long_tail(const Scope& scope);
std::vector<Trial> long_tail_on(const Given& given);
std::vector<Trial> below_e(const Scope& scope);
std::vector<Trial> last_offers(const Scope& scope);
std::vector<Trial> no_constant_ratio(const Scope& scope);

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

/// The two polygons of the proof for long-tail: G, and the potential φ itself.
struct LongTailPotential {
  Polygon g;
  Polygon phi;

  static const LongTailPotential& of_the_proof();
  [[nodiscard]] Rational psi(const Rational& x) const { return phi(x) / x; }
};

/// Climb and Valley on their whole domains, with `share` in place of 17/25, and what the proof asks of G and
/// φ.
Steps climb_and_valley(const LongTailPotential& potential, const Rational& share);

Steps long_tail_proof(const BidProfile& bids, Count supply, const Law& sold);

}  // namespace peakwait::claims
