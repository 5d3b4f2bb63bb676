#pragma once

#include "peakwait/claims/section4/markets.hpp"

// The proofs and counterexamples of spec/revenue-theorem.md.

namespace peakwait::claims {

/// The five steps of the revenue proof  serve two theorems, which differ here.
struct RevenueArgument {
  SubroutineLaw law;
  /// The price q ≤ u_X that a run on these bids is credited with, having sold x of m copies.
  std::function<Rational(const BidProfile&, const CriticalPoints&, Count m, Count x)> price;
  /// A price is heavy if p·n(B,p) is at least this share of OPT.
  Rational heavy;
  /// A run is written off if X·q is below this share of OPT.
  Rational written_off;
  /// The share of OPT that the other runs of each half earn in expectation.
  Rational each_half;
  /// The share of OPT that the theorem promises.
  Rational promise;
};

/// Every step, on every split on which no heavy price strays, and in every run.
Steps repaired_proof(const Market& market, const RevenueArgument& argument);

/// The law of a subroutine that is 1/2-competitive on bids of 2 and 1, with t = 2·(high bids)/(all bids)
/// at most 1/2. With probability 1/(2 − 2t) it stops after the high bids; otherwise
/// it sells all that it can. So over half of its runs earn almost nothing.
Law stop_or_all_law(const BidProfile& bids, Count supply);

/// `stop_or_all_law` where at most a quarter of the bids are high, and elsewhere Section 2's algorithm.
Law gambler_law(const BidProfile& bids, Count supply);

/// Each step of the argument that the subroutine breaks the promise on over δ of the splits, for k ≥ 6. The
/// k-th market has 12k³ bidders with one bid each, of whom 4k² bid 2 and the rest 1.
Steps gambler_argument(Count k, const SubroutineLaw& law);

/// The probability of the splits near the even one on which the promise fails, at ε = 1/(3k) and γ = ε/8.
Rational chance_of_broken_promise(Count k, const SubroutineLaw& law);

}  // namespace peakwait::claims
