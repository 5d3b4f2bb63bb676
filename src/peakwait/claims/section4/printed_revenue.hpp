#pragma once

#include "peakwait/claims/claim.hpp"
#include "peakwait/fast/market.hpp"

// The family of counterexamples in spec/revenue-theorem.md. Its k-th market has 12k³ bidders with one bid
// each, of whom 4k² bid 2 and the rest 1.

namespace peakwait::claims {

/// `stop_or_all_law` where at most a quarter of the bids are high, and elsewhere Section 2's algorithm.
Law gambler_law(const BidProfile& bids, Count supply);

/// Each step of the argument that the subroutine breaks the promise on over δ of the splits, for k ≥ 6.
Steps gambler_argument(Count k, const SubroutineLaw& law);

/// The probability of the splits near the even one on which the promise fails, at ε = 1/(3k) and γ = ε/8.
Rational chance_of_broken_promise(Count k, const SubroutineLaw& law);

std::vector<Trial> printed_revenue(const Scope& scope);

}  // namespace peakwait::claims
