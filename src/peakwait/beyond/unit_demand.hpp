#pragma once

#include "peakwait/fast/market.hpp"
#include "peakwait/fast/mechanism.hpp"

// Corollary 1.6. The paper cites a reduction for it; this one is ours. spec/unit-demand.md has the proof.

namespace peakwait {

/// With probability 1/5 it sells only the first copy, by VCG. Otherwise each bidder is in the sample with
/// probability 1/4, and else in the market. The algorithm runs on the sample's bids, and each copy that it
/// sells really goes to the market, which pays VCG's prices.
/// @claim cor-1.6
Mechanism unit_demand_mechanism(const Algorithm& algorithm = paper_algorithm);

/// Each bidder's side, with S the sample, or nothing for the single sale.
std::optional<Split> unit_demand_sides(const Auction& auction, Chance& chance);

/// OPT₂: OPT once the highest bid is lowered to the second highest, or 0 if only one bidder bids.
Rational unit_demand_benchmark(const Market& market);

/// The expected revenue over every sample and coin. Throws `TooLarge` at once if that is too much work.
Rational unit_demand_revenue(const Market& market, const SubroutineLaw& law = paper_law);

}  // namespace peakwait
