#pragma once

#include "peakwait/audit/average.hpp"

namespace peakwait {

/// A violation, ready to be told.
struct AuditWitness {
  Violation violation;
  std::optional<ExpectedGain> expected_gain;  ///< For a lie, or a property that is asked on average.

  [[nodiscard]] bool holds_on_average() const {
    return expected_gain && expected_gain->shown != AverageShown::no;
  }
  /// What each deviator gains: on average if the play pays on average, and otherwise for these coins.
  [[nodiscard]] std::vector<Rational> member_gains() const;
  /// Whether it is a coalition with a member who gains nothing unless the others pay her.
  [[nodiscard]] bool needs_side_payments(const Rules& rules) const;
};

/// Whether a play still pays once the truthful run has the same names in it. A new name may shift a
/// program's other coins, and other coins are luck, not a gain.
bool pays_for_the_same_coins(const Target& target, const Violation& violation, const Rules& rules);

/// Nothing if the property holds on this suspect after all.
std::optional<AuditWitness> witness_for(const Target& target, const Suspect& suspect,
                                        const Rules& rules = {});

/// The same failure on an auction as small as can be found, or as was found when the target stopped. A lie
/// that is known to pay in expectation still does, and a coalition that needs no side payments still does
/// not.
Suspect shrunk(const Target& target, Suspect suspect, const Rules& rules = {});

/// Whether the rules put a gain or loss down to rounding.
bool is_within_rounding(const Violation& violation, const Rules& rules);

/// Whether a gain or loss is so small beside the bids that floating point would explain it.
bool is_tiny(const Violation& violation);

/// A cent or a finer step, if the failure is no larger and every payment is a multiple of it, but not every
/// bid.
std::optional<Rational> step_that_explains(const Violation& violation);

/// Whether a gain is past the allowance, but by so little that coarser rounding would explain it: by under
/// ten times, or by what single precision loses on the sum of all the bids.
bool is_near_rounding(const Violation& violation, const Rules& rules);

}  // namespace peakwait
