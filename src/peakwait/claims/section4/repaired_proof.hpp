#pragma once

#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

/// The five steps of the revenue proof in `spec/revenue-theorem.md` serve two theorems, which differ here.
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

}  // namespace peakwait::claims
