#pragma once

#include "peakwait/audit/rules.hpp"

namespace peakwait {

/// The mechanism under audit, as a black box. It may throw the first two exceptions below.
struct Target {
  std::function<Sale(const Auction&, Seed)> run;
  /// Set if its coins can be walked. Those of an outside program can only be sampled, through its seed.
  Mechanism walkable = {};

  static Target of(const Mechanism& mechanism) { return {std::bind_front(run_seeded, mechanism), mechanism}; }
};

/// Ends a stage of the audit. What has been found so far stands.
struct Stopped : std::exception {};
/// The target will not run this auction. The audit goes on to another.
struct Declined : std::exception {};
/// One auction and seed gave two different outcomes, so no gain can be trusted.
struct NotRepeatable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Does the work, and returns false if a request in it was declined or past one of our limits.
bool answered(const std::function<void()>& work);
/// Does the work, and returns false if the target stopped it.
bool in_time(const std::function<void()>& work);

/// Roughly the copies' worth of work in one run, by which a search is scaled.
Count cost_of_run(const Auction& auction);
/// Roughly the work of one run to an outside program, which reads every bid. A small auction is 1.
Count cost_to_a_program(const Auction& auction);
/// How many runs of this auction take a second or so when built in, from 2 up to `most`.
Count affordable_runs(const Auction& auction, Count most);
/// Throws `TooLarge` if all the bids together pass 10^15 units, which only some coins would bring to light.
void require_within_units(const Auction& auction);

}  // namespace peakwait
