#pragma once

#include "peakwait/examples/profiles.hpp"

// Bids for a local search.

namespace peakwait {

/// A level, by where it ends and how high f is there. Small changes to these keep the shape of the curve.
struct Summit {
  Count end;
  Count height;  // in thousandths
};
using Skyline = std::vector<Summit>;

BidProfile bids_of(Skyline skyline);

/// Of `units` bids, with a peak at the first.
Skyline random_skyline(Count units, Chance& chance);

/// A neighbour.
Skyline changed(Skyline skyline, Count units, Chance& chance);

}  // namespace peakwait
