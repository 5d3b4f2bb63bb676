#pragma once

#include "audit/target.hpp"

namespace peakwait {

/// What a lie gains on average over the split and the coins.
struct ExpectedGain {
  std::optional<Rational> value;  ///< Nothing if the lie can cost her more than her budget.
  std::optional<Count> seeds;     ///< Set if the value is a mean over this many seeds, and not exact.
};

ExpectedGain expected_gain(const Target& target, const Auction& auction, const Bidder& report);

/// A violation, ready to be told.
struct AuditWitness {
  Violation violation;
  std::optional<ExpectedGain> expected_gain;  ///< For a lie.
};

/// Nothing if the property holds on this suspect after all.
std::optional<AuditWitness> witness_for(const Target& target, const Suspect& suspect);

/// The same failure on an auction as small as can be found. A lie that pays in expectation still does.
Suspect shrunk(const Target& target, Suspect suspect);

}  // namespace peakwait
