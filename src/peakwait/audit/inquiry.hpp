#pragma once

#include "peakwait/audit/findings.hpp"

namespace peakwait {

/// One piece of a search. Nothing enters its findings until plain runs have confirmed it.
struct Inquiry {
  const Target& target;
  const Rules& rules;
  Findings found = {};

  /// Runs the suspect again, and records it if it fails by the rules. It must fail for its own coins.
  bool confirm(const Suspect& suspect);
  /// The same, for a suspect that fails for some coins: it looks for a seed that gives such coins.
  bool confirm_for_some_seed(Suspect suspect, Count most_seeds);
  /// The target declined a run, so whatever was being confirmed is dropped.
  void note_declined();
  /// Checks the side properties that one truthful run can break.
  void check_run(const Auction& truth, Seed seed, const Sale& outcome);
  /// Checks that a run with one more copy takes none back. It borrows the auction, which may be large.
  void check_longer_run(Auction& truth, Seed seed, const Sale& outcome);
};

}  // namespace peakwait
