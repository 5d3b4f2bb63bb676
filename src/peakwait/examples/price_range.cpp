#include "peakwait/examples/price_range.hpp"

#include <algorithm>

#include "peakwait/examples/decimals.hpp"

namespace peakwait {
namespace {

std::vector<Rational> amounts_of(const std::vector<Bidder>& bidders) {
  std::vector<Rational> amounts;
  for (const Bidder& bidder : bidders) {
    for (const auto& tier : bidder.bids.tiers()) amounts.push_back(tier.price);
    if (bidder.budget) amounts.push_back(*bidder.budget);
  }
  return amounts;
}

}  // namespace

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
         std::ranges::all_of(amounts_of(bidders), [&](const Rational& amount) { return contains(amount); });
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
  for (const Rational& amount : amounts_of(bidders)) {
    const auto places = decimals_of(amount);
    range = {places && range.decimals ? std::max(places, range.decimals) : std::nullopt,
             std::max(*range.highest, amount)};
  }
  return range;
}

}  // namespace peakwait
