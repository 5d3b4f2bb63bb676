#pragma once

#include "peakwait/exact/chance.hpp"

// The test of a program's own coins. spec/conformance.md derives its two guarantees.

namespace peakwait {

/// A sample fails if its frequencies are at least this far from the exact law, in total variation.
inline Rational distance_threshold() { return ratio(3, 100); }

/// How many runs make a right program reach `threshold` with probability at most `false_alarm`, on a law
/// with this many outcomes.
Count runs_needed(Count outcomes, const Rational& threshold, const Rational& false_alarm);

/// The total-variation distance between a law and the frequencies in `counts`, of its outcomes only.
Rational observed_distance(const Distribution<std::string>& law, const std::map<std::string, Count>& counts);

}  // namespace peakwait
