#pragma once

#include "peakwait/engine/allocator.hpp"
#include "peakwait/fast/by_levels.hpp"

namespace peakwait::claims {

/// Which of the pseudocode's two slips to mend.
struct Mends {
  bool else_at_line_12;
  bool at_least_at_line_15;
};

/// The pseudocode as printed, with a real-valued T. It is here to be compared with `StateMachine`.
/// All T between two integers act alike, so the midpoint stands for them; an integer has probability 0.
Algorithm printed_pseudocode(Mends mends);

}  // namespace peakwait::claims
