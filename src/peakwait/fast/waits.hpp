#pragma once

#include "peakwait/engine/allocator.hpp"
#include "peakwait/engine/critical_points.hpp"

namespace peakwait {

/// T_1…T_{K−1} as a state machine with this chance would draw them, given copies enough.
Waits draw_waits(const CriticalPoints& points, Chance& chance);

/// The chance under which the state machine draws exactly these waits.
/// Throws `InputError` if it never would.
ReplayedChance chance_for(const CriticalPoints& points, const Waits& waits);

/// The number of different lists that `draw_waits` can give.
Rational number_of_wait_lists(const CriticalPoints& points);

}  // namespace peakwait
