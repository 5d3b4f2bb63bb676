#pragma once

#include "peakwait/fast/revenue_curve.hpp"

#include <optional>

// The whole of what must be trusted to believe a bound: no solver, and no floating point.

namespace peakwait {

/// The counts at which a best policy may have to wait: every local maximum of f, up to the highest, b_K.
/// The paper's peaks are only those that set a record, and waiting at those alone is not always best.
std::vector<Count> stops_of(const BidProfile& bids);

/// A randomised policy, as the law of the cumulative wait T_j at each stop but the last. It follows a
/// `Schedule`, and sells nothing once as many copies have arrived as its last stop.
struct Plan {
  std::vector<Count> stops;
  std::vector<Distribution<Count>> waits;  ///< A wait may be `forever`.

  [[nodiscard]] Count deadline() const { return stops.empty() ? 0 : stops.back(); }
};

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
