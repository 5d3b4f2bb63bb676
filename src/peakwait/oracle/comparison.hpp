#pragma once

#include "peakwait/oracle/examiner.hpp"

// These tests hold a program to our answers, but for its conventions.

namespace peakwait {

/// Given the coins, there is one right answer.
MaybeDifference compare_replays(Examiner& examiner, const TestCase& test);
/// With its own coins, a few runs can still show an outcome that is impossible.
MaybeDifference compare_outcomes(Examiner& examiner, const TestCase& test, Count runs);
/// The frequencies of whole outcomes, on a small case that leaves no tie open.
MaybeDifference compare_frequencies(Examiner& examiner, const TestCase& test);
/// The frequencies of the coins that its replies show, on one of `revealing_cases`.
MaybeDifference compare_coins(Examiner& examiner, const TestCase& test);

/// A sample fails if its frequencies are at least this far from the exact law, in total variation.
inline Rational distance_threshold() { return ratio(3, 100); }

/// How many runs make a right program reach `threshold` with probability at most `false_alarm`, on a law
/// with this many outcomes.
Count runs_needed(Count outcomes, const Rational& threshold, const Rational& false_alarm);

/// The total-variation distance between a law and the frequencies, of its outcomes only.
Rational observed_distance(const Distribution<std::string>& law,
                           const Distribution<std::string>& frequencies);

}  // namespace peakwait
