#pragma once

#include "peakwait/optimal/solver/payoffs.hpp"

// Nearest points, in a norm that gives each coordinate its own weight.

namespace peakwait::solver {

/// Moves to the nearest values in 0…1 that never decrease.
void project_on_distribution_functions(Numbers& values, const Numbers& stiffness);

/// Moves to the nearest values that are not negative and sum to 1. `ease` is the inverse of the weight.
void project_on_probabilities(Numbers& values, const Numbers& ease);

}  // namespace peakwait::solver
