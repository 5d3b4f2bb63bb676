#pragma once

#include "peakwait/beyond/wait_law.hpp"
#include "peakwait/claims/beyond/proofs.hpp"

// What the proofs for long-tail and two-thirds share.

namespace peakwait::claims {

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

}  // namespace peakwait::claims
