#pragma once

#include "peakwait/fast/worst_ratio.hpp"
#include "peakwait/optimal/plan.hpp"

// The whole of what must be trusted to believe a bound: no solver, and no floating point.

namespace peakwait {

/// Bounds on the best ratio that any online algorithm has on these bids, each with its proof.
struct Certificate {
  BidProfile bids;
  Plan plan;                     ///< Its worst ratio is `lower`.
  Distribution<Count> supplies;  ///< Against these, no policy earns more than `upper` times the mean OPT.
  Rational lower;
  Rational upper;
};

/// Why these are not a policy for the bids and a law of supplies, as the next two functions require.
std::optional<std::string> fault_in_form(const BidProfile& bids, const Plan& plan,
                                         const Distribution<Count>& supplies);

/// A plan's worst ratio over all supplies.
WorstRatio worst_ratio(const BidProfile& bids, const Plan& plan);

/// The most that any online policy expects when the supply has this law, over the mean of OPT.
/// @claim upper-bound
Rational best_response_ratio(const BidProfile& bids, const Distribution<Count>& supplies);

/// Why the certificate does not prove its bounds, or nothing if it does. Throws `TooLarge` if
/// that would take too long to tell.
std::optional<std::string> fault_in(const Certificate& certificate);

}  // namespace peakwait
