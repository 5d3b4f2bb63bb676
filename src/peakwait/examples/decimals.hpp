#pragma once

#include "peakwait/engine/auction.hpp"

// Prices as people write them. A program's own thresholds tend to be short decimals, and a witness made of
// them is easy to read.

namespace peakwait {

/// The largest power of ten that is at most `x`, which is positive.
Rational decade_of(const Rational& x);

/// 1 for 2000 and for 0.05, and 3 for 12.5. Any number past 20 counts as 20.
Count significant_digits(const Rational& x);

/// `x` rounded up to that many significant digits, and to at most five decimals if it is not tiny.
Rational with_digits(const Rational& x, Count digits);

/// The decimal with the fewest digits strictly between `low` and `high`, and the most central of those.
Rational roundest_between(const Rational& low, const Rational& high);

/// A price from a hundredth of a cent to ten million, most often an everyday one of few digits.
Rational random_price(Chance& chance);

/// The bidder with each bid and her budget changed.
Bidder with_amounts(Bidder bidder, const std::function<Rational(const Rational&)>& changed);

}  // namespace peakwait
