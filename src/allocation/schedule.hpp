#pragma once

#include "allocation/allocator.hpp"
#include "allocation/critical_points.hpp"

namespace peakwait {

/// The deterministic policy that waits at the peaks for any given T_1 ≤ … ≤ T_{K−1}, where 0 and
/// `forever` are allowed. Policies other than the paper's draw a schedule and follow it.
class Schedule final : public Allocator {
 public:
  /// Throws `InputError` unless there is one wait for each peak but the last, and they never decrease.
  Schedule(CriticalPoints points, Waits waits);
  Decision next_copy() override;

 private:
  CriticalPoints points_;
  Waits planned_;
};

/// The policy that waits the same `share` of D_i at every peak.
Algorithm fixed_wait_policy(const Rational& share);

}  // namespace peakwait
