#pragma once

#include "peakwait/optimal/solver/terrain.hpp"

// From the solver's numbers to exact objects that are valid whatever those numbers were.

namespace peakwait::solver {

Plan plan_from(const Flow& flow, const Terrain& terrain);

/// Merges neighbouring supplies if there are too many for an exact best response to be quick.
Distribution<Count> supplies_from(const Weights& weights, const Terrain& terrain);
/// Merges them if there are more than `most`.
Distribution<Count> supplies_from(const Weights& weights, Count most);

}  // namespace peakwait::solver
