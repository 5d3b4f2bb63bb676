#pragma once

#include "peakwait/claims/checks.hpp"

// The steps of our own proofs. Each takes what it is about, so that tests can hand it something wrong.

namespace peakwait::claims {

// spec/best-ratio.md

/// The symbols of a proof at one supply M, where X has the distribution `sold`.
class PolicyProof {
 public:
  PolicyProof(const BidProfile& bids, Count supply, const Law& sold);

 protected:
  [[nodiscard]] Rational f(Count x) const { return bids_->revenue(x); }

  const BidProfile* bids_;
  CriticalPoints points_;
  Count m_;
  std::vector<Rational> reaches_;  ///< Pr[X ≥ x]
  std::vector<Rational> r_;        ///< R(x) = E[f(min(X, x))]
  Rational alg_;
  Steps steps_;
};

using ProofAtSupply = Steps (*)(const BidProfile& bids, Count supply, const Law& sold);

/// The proof at every supply of small and sampled bids, from every run of the policy.
std::vector<Trial> trials_of_proof(const WaitLaw& law, ProofAtSupply proof, const Scope& scope);

/// The proof on the user's bids, or on large ones only its conclusion, that the ratio is at least `share`.
Trial trial_of_proof(const WaitLaw& law, ProofAtSupply proof, const Rational& share, const Given& given);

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

// spec/last-offers.md

/// Under one fall of the coins, at every supply up to the auction's: that it is online, what each bidder
/// holds and pays, and the lemma on unsold copies.
Steps last_offers_run(const Mechanism& mechanism, const Algorithm& algorithm, const Auction& auction,
                      Chance& source);

/// Under one fall of the coins, `fast` and a replay give the outcome of the literal form.
Steps last_offers_forms_agree(const Mechanism& fast, const Algorithm& algorithm, const Auction& auction,
                              Chance& source);

/// The revenue steps with α = 1/2, if the auction meets the hypothesis at its γ. Its bidders must be alike.
Steps last_offers_revenue_proof(const Mechanism& mechanism, const Algorithm& algorithm,
                                const Auction& auction, Seed seed);

// spec/open-problems.md

/// Lemmas 1 and 2 for the first bidder, over every pair of small reports, under the coins of one seed.
Steps lemmas_on_menus(const Mechanism& mechanism, Auction auction, Seed seed);

/// The m^n markets. Digit i of a market's position, in base m, is the type of bidder i. Each has copies
/// enough for every run of Section 2's algorithm to end at its last peak.
std::vector<Auction> hard_markets(Count m, Count n);

/// Each step from the shape of those markets to the bound 2/m, over every coin.
Steps bound_on_hard_markets(const Mechanism& mechanism, Count m, Count n);

}  // namespace peakwait::claims
