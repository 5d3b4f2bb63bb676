#pragma once

#include "peakwait/audit/target.hpp"

// Whether what happened for some coins also happens on average.

namespace peakwait {

/// Why an average is taken to be more than rounding.
enum class AverageShown {
  no,          ///< It is not, or the seeds do not settle it.
  exactly,     ///< Every split and coin was walked.
  by_test,     ///< `BettingTest` passed, on seeds that the search had not used.
  every_seed,  ///< No seed changed any outcome, here or on bids nearby.
};

/// What a lie gains on average over the split and the coins. For another property, what it is broken by.
struct ExpectedGain {
  std::optional<Rational> value;  ///< Nothing if the lie can cost her more than her budget.
  std::optional<Count> seeds;     ///< Set if the value is a mean over this many seeds, and not exact.
  AverageShown shown = AverageShown::no;
  std::vector<Rational> member_gains = {};
  Rational assumed_worst_loss = 0;  ///< What the test takes to be the worst that any coins can do.
  bool varies = false;              ///< Whether a sampled seed changed an outcome.
};

/// The exact expected gain, if the coins are few enough to walk.
std::optional<ExpectedGain> exact_average(const Target& target, const Violation& violation,
                                          const Rules& rules);

/// That, or else a mean over fresh seeds. Where a verdict rests on it, it gives up early on a hopeless
/// case. Where none does, it makes do with the seeds that it has if the target stops.
ExpectedGain average_of(const Target& target, const Violation& violation, const Rules& rules);

/// A mean over this many fresh seeds. It is a guide, and shows nothing.
ExpectedGain rough_average(const Target& target, const Violation& violation, const Rules& rules, Count seeds);

[[deprecated("use average_of")]] ExpectedGain expected_gain(const Target& target, const Auction& auction,
                                                            const Bidder& report);

/// Whether a few seeds all give one outcome, for the suspect's bids and for larger and smaller ones.
bool ignores_seed(const Target& target, const Suspect& suspect, const Domain& domain = {});

}  // namespace peakwait
