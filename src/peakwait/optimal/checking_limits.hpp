#pragma once

#include "peakwait/optimal/certificate.hpp"

// What keeps the checking of a certificate short. Nothing here bears on whether a bound is true.

namespace peakwait {

/// Throws `TooLarge` past 10^8 steps. A step is about one operation on short fractions.
void require_checkable(const Rational& steps);

/// The least number that makes every probability whole.
Rational common_denominator(const Distribution<Count>& law);
/// The least number that makes the first `units` prices whole.
Rational common_denominator(const BidProfile& bids, Count units);
/// Whether that number has over 1,000 digits. It is quick even if the number is huge.
bool has_long_denominator(const BidProfile& bids, Count units);

/// Throws `TooLarge` if the probabilities have no common denominator of up to 1,000 digits.
void require_short_probabilities(const Plan& plan, const Distribution<Count>& supplies);

/// The steps of `worst_ratio`, if every number is short.
Rational steps_to_follow(const BidProfile& bids, const Plan& plan);

/// The steps of each way to a best response, allowing for the length of the numbers. A long denominator
/// of the prices is not counted: budgets make those, and their certificates must open.
struct ResponseSteps {
  ResponseSteps(const BidProfile& bids, const Distribution<Count>& supplies);
  [[nodiscard]] Rational fewest() const { return std::min(by_supply, by_tier); }

  Rational by_supply;
  Rational by_tier;
  bool fits_in_128_bits;
  bool in_fractions;  ///< A path meets so few of the prices that clearing all their denominators is a waste.
};

}  // namespace peakwait
