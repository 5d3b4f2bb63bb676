#include "auction/revenue.hpp"
#include "claims/section4/claims.hpp"
#include "claims/section4/repaired_proof.hpp"

namespace peakwait::claims {

/// Theorem 4.2, second half, for Section 2's algorithm: with γ = ε/8 and η small enough, the expected
/// revenue is at least (1 − ε)·OPT/2 on all but a share δ of the splits.
/// @claim thm-4.2-revenue
std::vector<Trial> revenue_theorem(const Scope& scope) {
  return trials_on(theorem_markets(scope), [](const Market& market) {
    if (!revenue_theorem_applies(market, delta())) return Check{};
    return Check{repaired_proof(market, {.law = paper_law,
                                         .price = lemma_l_price,
                                         .heavy = theta(market),
                                         .written_off = 0,
                                         .each_half = theta(market) / 2,
                                         .promise = (1 - 8 * market.gamma) / 2})};
  });
}

}  // namespace peakwait::claims
