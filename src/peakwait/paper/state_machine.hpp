#pragma once

#include "peakwait/paper/allocator.hpp"
#include "peakwait/paper/critical_points.hpp"

namespace peakwait {

/// Section 2's algorithm on whole copies. The line numbers are those of the paper's pseudocode.
/// @claim pseudocode, discards-bounded
class StateMachine final : public Allocator {
 public:
  StateMachine(const BidProfile& bids, Chance& chance);
  Decision next_copy() override;

 private:
  enum class State { allocate, wait };
  void allocate();
  void discard();

  CriticalPoints points_;
  Chance* chance_;
  State state_ = State::allocate;  // line 1; X, Y and T start at 0 in `Counters`
  Count i_ = 1;
  Count copies_seen_ = 0;
};

/// Draws T_i from T_{i−1}. It is uniform on 1…D_i, and never smaller than before.
/// @claim wait-uniform, wait-monotone
Count next_wait(Count wait, Count previous_gap, Count gap, Chance& chance);

/// The state machine as an `Algorithm`.
std::unique_ptr<Allocator> paper_algorithm(const BidProfile& bids, Chance& chance);

}  // namespace peakwait
