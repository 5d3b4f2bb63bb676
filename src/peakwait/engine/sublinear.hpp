#pragma once

#include <functional>

#include "peakwait/engine/bid_profile.hpp"

namespace peakwait {

/// The bids u_n = f(n)/n for n ≤ `steps`, whose revenue curve is `f`. Running the algorithm on them
/// solves the introduction's general problem for up to `steps` time steps: to allocate is to step from
/// n to n + 1. Throws `InputError` unless f ≥ 0 and f(n)/n never increases.
/// @claim intro-sublinear
BidProfile bids_for_sublinear(const std::function<Rational(Count)>& f, Count steps);

}  // namespace peakwait
