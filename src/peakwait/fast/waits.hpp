#pragma once

#include "peakwait/engine/allocator.hpp"
#include "peakwait/engine/critical_points.hpp"

// Runs whose waits are all fixed at the start.

namespace peakwait {

/// T_1…T_{K−1} as a state machine with this chance would draw them, given copies enough.
Waits draw_waits(const CriticalPoints& points, Chance& chance);

/// The chance under which the state machine draws exactly these waits.
/// Throws `InputError` if it never would.
ReplayedChance chance_for(const CriticalPoints& points, const Waits& waits);

/// The number of different lists that `draw_waits` can give.
Rational number_of_wait_lists(const CriticalPoints& points);

/// The deterministic policy that pauses at each of its stops until it has discarded T_j copies in all,
/// and stays at the last stop. Any T_1 ≤ T_2 ≤ … will do, 0 and `forever` included. After `deadline`
/// copies it sells no more. Policies other than the paper's draw a schedule and follow it.
class Schedule final : public Allocator {
 public:
  /// Throws `InputError` unless there is one wait for each stop but the last, and they never decrease.
  Schedule(std::vector<Count> stops, Waits waits, Count deadline = forever);
  Decision next_copy() override;

 private:
  std::vector<Count> stops_;
  Waits planned_;
  Count deadline_;
};

/// The policy that waits the same `share` of D_i at every peak.
Algorithm fixed_wait_policy(const Rational& share);

}  // namespace peakwait
