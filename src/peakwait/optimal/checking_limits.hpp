#pragma once

#include "peakwait/optimal/plan.hpp"

// What keeps the checking of a certificate short. Nothing here bears on whether a bound is true.

namespace peakwait {

/// Throws `TooLarge` past 10^8 steps. A step is about one operation on short fractions.
void require_checkable(const Rational& steps);

/// The least number that makes every probability whole.
Rational common_denominator(const Distribution<Count>& law);
/// The least number that makes the first `units` prices whole.
Rational common_denominator(const BidProfile& bids, Count units);

/// Throws `TooLarge` if the probabilities have no common denominator of up to 1,000 digits.
void require_short_probabilities(const Plan& plan, const Distribution<Count>& supplies);

/// The steps of `worst_ratio`, if every number is short.
Rational steps_to_follow(const BidProfile& bids, const Plan& plan);

/// The steps of each way to a best response, allowing for the length of the numbers.
struct ResponseSteps {
  ResponseSteps(const BidProfile& bids, const Distribution<Count>& supplies);
  [[nodiscard]] Rational fewest() const { return std::min(by_supply, by_tier); }

  Rational by_supply;
  Rational by_tier;
  bool fits_in_128_bits;
};

/// Throws `TooLarge` if the prices are such long fractions that either bound would take too many steps.
/// The plan and the supplies must be well formed.
void require_short_prices(const BidProfile& bids, const Plan& plan, const Distribution<Count>& supplies);

}  // namespace peakwait
