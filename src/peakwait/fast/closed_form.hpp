#pragma once

#include <functional>

#include "peakwait/fast/by_levels.hpp"

// The laws by formula. Nothing here runs the state machine; `walk.hpp` does, and tests hold the two equal.

namespace peakwait {

/// The law of T_i: uniform on 1…D_i, or on [0, D_i]. T_0 = 0, and T_K = ∞ has no finite value.
Law wait_law(const CriticalPoints& points, Count i, Model model);

/// The law of X after `supply` copies.
Law allocation_law(const CriticalPoints& points, Count supply, Model model);

/// The same for any waits T_1 ≤ T_2 ≤ … at any stops b_1…b_K, given the law of each T_i with 0 < i < K.
/// Mass that a law lacks is on T_i = ∞.
Law allocation_law(const std::vector<Count>& stops, Count supply, Model model,
                   const std::function<Law(Count i)>& law_of_wait);

}  // namespace peakwait
