#include "peakwait/examples/decimals.hpp"

#include <algorithm>
#include <array>

namespace peakwait {

Rational decade_of(const Rational& x) {
  expects(x > 0, "a positive number");
  Rational decade = 1;
  while (decade > x) decade /= 10;
  while (decade * 10 <= x) decade *= 10;
  return decade;
}

Count significant_digits(const Rational& x) {
  Count digits = 1;
  for (Rational shifted = x / decade_of(x); !shifted.is_integer() && digits < 20; shifted *= 10) ++digits;
  return digits;
}

Rational with_digits(const Rational& x, Count digits) {
  const Rational decade = decade_of(x);
  const Rational tick = std::max(decade / power(10, digits - 1), std::min(decade, ratio(1, 100'000)));
  return round_up(x, 1 / tick);
}

Rational roundest_between(const Rational& low, const Rational& high) {
  expects(0 <= low && low < high, "an interval of prices");
  for (Rational tick = decade_of(high);; tick /= 10) {
    Rational nearest = round_down((low + high + tick) / 2, 1 / tick);
    if (low < nearest && nearest < high) return nearest;
  }
}

Rational random_price(Chance& chance) {
  constexpr std::array exponents = {-4, -3, -3, -2, -2, -1, -1, 0, 0, 0, 1, 1, 1,
                                    1,  2,  2,  2,  2,  3,  3,  3, 4, 4, 5, 6};
  // Small leading digits come more often, so that bands of one relative width are hit about alike.
  constexpr std::array leading = {1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9};
  const Rational decade = power(10, pick(exponents, chance));
  const Count first = pick(leading, chance);
  const Rational exact = decade * (first + ratio(chance.uniform(0, 9'999'999), 10'000'000));
  const Rational price = with_digits(exact, pick(std::array{1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 7}, chance));
  const bool just_under = price >= 1 && chance.uniform(0, 19) == 0;
  return just_under ? price.ceil() - ratio(1, 100) : price;
}

Bidder with_amounts(Bidder bidder, const std::function<Rational(const Rational&)>& changed) {
  std::vector<Level> levels = bidder.bids.levels();
  for (Level& level : levels) level.price = changed(level.price);
  bidder.bids = BidProfile(std::move(levels));
  if (bidder.budget) bidder.budget = changed(*bidder.budget);
  return bidder;
}

}  // namespace peakwait
