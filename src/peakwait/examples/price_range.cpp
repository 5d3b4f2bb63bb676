#include "peakwait/examples/price_range.hpp"

#include <algorithm>
#include <array>

namespace peakwait {

std::set<Rational> amounts_in(const std::vector<Bidder>& bidders) {
  std::set<Rational> amounts;
  for (const Bidder& bidder : bidders) {
    for (const auto& tier : bidder.bids.tiers()) amounts.insert(tier.price);
    if (bidder.budget > 0) amounts.insert(*bidder.budget);
  }
  return amounts;
}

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

std::optional<Count> decimals_of(const Rational& x) {
  Count places = 0;
  for (Rational rest = x; !rest.is_integer(); rest *= 10, ++places) {
    if ((rest * 10).denominator() == rest.denominator()) return std::nullopt;
  }
  return places;
}

bool PriceRange::contains(const Rational& price) const {
  return (!highest || price <= *highest) && (!decimals || (price * power(10, *decimals)).is_integer());
}

bool PriceRange::contains(const std::vector<Bidder>& bidders) const {
  return (!highest && !decimals) ||
         std::ranges::all_of(amounts_in(bidders), [&](const Rational& amount) { return contains(amount); });
}

Rational PriceRange::fitted(const Rational& price) const {
  if (!decimals) return std::min(price, highest.value_or(price));
  const Rational scale = power(10, *decimals);
  const Rational rounded = round_up(price, scale);
  return highest && rounded > *highest ? round_down(*highest, scale) : rounded;
}

Bidder PriceRange::fitted(const Bidder& bidder) const {
  return with_amounts(bidder, [&](const Rational& amount) { return fitted(amount); });
}

std::vector<Bidder> PriceRange::rescaled(std::vector<Bidder> bidders) const {
  if (highest && fitted(*highest) == 0) throw InputError("no price is both that low and that coarse");
  if (contains(bidders)) return bidders;
  const PriceRange needed = of(bidders);
  Rational factor = decimals && needed.decimals > decimals ? power(10, *needed.decimals - *decimals) : 1;
  // With no highest price given, fine prices must not turn into far larger ones than there were.
  const Rational ceiling = highest.value_or(std::max<Rational>(*needed.highest, 1'000'000));
  while (*needed.highest * factor > ceiling) factor /= 10;
  for (Bidder& bidder : bidders)
    bidder = with_amounts(bidder, [&](const Rational& amount) { return fitted(amount * factor); });
  return bidders;
}

PriceRange PriceRange::of(const std::vector<Bidder>& bidders) {
  PriceRange range{0, 0};
  for (const Rational& amount : amounts_in(bidders)) {
    const auto places = decimals_of(amount);
    range = {places && range.decimals ? std::max(places, range.decimals) : std::nullopt,
             std::max(*range.highest, amount)};
  }
  return range;
}

}  // namespace peakwait
