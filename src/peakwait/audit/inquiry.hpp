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
  /// Does a part of the search. If a request in it is declined, that is counted, and it returns false.
  bool attempt(const std::function<void()>& work);
  /// Holds a truthful run to the side properties that one run can break.
  void check_run(const Auction& truth, Seed seed, const Sale& outcome) {
    check(truth, seed, outcome, nullptr);
  }
  /// Holds it to those of an online auction, by a run with one more copy. It borrows the auction, which may
  /// be large.
  void check_longer_run(Auction& truth, Seed seed, const Sale& outcome);

 private:
  void check(const Auction& truth, Seed seed, const Sale& outcome, const Sale* longer);
};

/// Does one piece of a search, and keeps what it had found if the target stops or declines.
Findings inquire(const Target& target, const Rules& rules, const std::function<void(Inquiry&)>& work);

}  // namespace peakwait
