#pragma once

#include "peakwait/paper/peaks.hpp"

// Section 2's algorithm, on whole copies. The line numbers are those of the paper's pseudocode.

namespace peakwait::paper {

/// What becomes of one copy. Its letter is the one that reports and the protocol use.
enum class Decision : char { allocate = 'A', discard = 'D' };

struct Counters {
  Count allocated = 0;  ///< X
  Count discarded = 0;  ///< Y
  Count wait = 0;       ///< T
};

/// Definition 3.1: T_1, T_2, …, the value that T is given at each peak but the last.
using Waits = std::vector<Count>;

/// Draws T_i from T_{i−1}, D_{i−1} and D_i. Only whole copies can be discarded, so it is the ceiling of the
/// paper's real T_i: uniform on 1…D_i, and never smaller than before.
/// @claim wait-uniform, wait-monotone
Count next_wait(Count t_before, Count d_before, Count d, Chance& chance);

/// One run. It is shown the copies one at a time, and is never told how many will come.
/// @claim pseudocode, discards-bounded
class StateMachine {
 public:
  StateMachine(CriticalPoints points, Chance& chance);
  Decision next_copy();

  [[nodiscard]] const Counters& counters() const { return now_; }
  [[nodiscard]] const Waits& waits() const { return waits_; }

 private:
  enum class State { allocate, wait };
  void allocate();
  void discard();

  CriticalPoints points_;
  Chance* chance_;
  State state_ = State::allocate;  // line 1
  Count i_ = 1;
  Counters now_;
  Waits waits_;
  Count copies_seen_ = 0;
};

}  // namespace peakwait::paper
