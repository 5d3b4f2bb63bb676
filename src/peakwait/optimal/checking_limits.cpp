#include "peakwait/optimal/checking_limits.hpp"

#include <algorithm>

namespace peakwait {
namespace {

constexpr Count most_steps = 100'000'000;

bool is_long(const Rational& denominator) {
  static const Rational least = power(10, 1000);
  return denominator >= least;
}

Rational clearing(const Rational& scale, const Rational& fraction) {
  return scale * (fraction * scale).denominator();
}

/// Clears the denominators of the first `units` prices, but stops at a scale that is `enough`.
Rational clearing_prices(const BidProfile& bids, Count units, bool (*enough)(const Rational&)) {
  Rational scale = 1;
  for (const auto& tier : bids.tiers()) {
    if (tier.before >= units || enough(scale)) break;
    scale = clearing(scale, tier.price);
  }
  return scale;
}

Count digits_of(const Rational& whole) { return whole < forever ? 0 : std::ssize(whole.str()); }

}  // namespace

void require_checkable(const Rational& steps) {
  if (steps > most_steps) throw TooLarge("this certificate would take more than 10^8 steps to check");
}

Rational common_denominator(const Distribution<Count>& law) {
  Rational scale = 1;
  for (const auto& [value, probability] : law) scale = clearing(scale, probability);
  return scale;
}

Rational common_denominator(const BidProfile& bids, Count units) {
  return clearing_prices(bids, units, [](const Rational&) { return false; });
}

bool has_long_denominator(const BidProfile& bids, Count units) {
  return is_long(clearing_prices(bids, units, is_long));
}

void require_short_probabilities(const Plan& plan, const Distribution<Count>& supplies) {
  Rational scale = 1;
  const auto include = [&](const Distribution<Count>& law) {
    for (const auto& [value, probability] : law) {
      scale = clearing(scale, probability);
      if (is_long(scale))
        throw TooLarge("this certificate's probabilities have no common denominator of up to 1,000 digits");
    }
  };
  std::ranges::for_each(plan.waits, include);
  include(supplies);
}

Rational steps_to_follow(const BidProfile& bids, const Plan& plan) {
  Rational steps;
  for (std::size_t j = 0; j < plan.waits.size(); ++j)
    steps += std::ssize(plan.waits[j]) * (bids.tier_of(plan.stops[j + 1]) - bids.tier_of(plan.stops[j]));
  return 10 * steps;
}

ResponseSteps::ResponseSteps(const BidProfile& bids, const Distribution<Count>& supplies) {
  const Count last = supplies.rbegin()->first;
  const Count tiers = bids.tier_of(std::min(last, bids.units())) - bids.tiers().begin() + 1;
  const Rational discards = std::min(Rational(std::ssize(supplies)) * tiers, Rational(last));
  const Rational top_weight = common_denominator(supplies);
  const Rational price_scale = clearing_prices(bids, last, is_long);
  const bool long_prices = is_long(price_scale);
  const Rational top_price = long_prices ? bids.price(1).ceil() : bids.price(1) * price_scale;
  // No sum in the program by tiers is above a few times this.
  const Rational largest = top_weight * top_price * last;
  fits_in_128_bits =
      price_scale < forever && top_weight < forever && top_price < forever && largest < power(2, 123);
  in_fractions = long_prices && 10 * std::ssize(supplies) < tiers;
  const Rational cost =
      1 + digits_of(largest) / 1000 + (digits_of(top_weight) / 100) * (digits_of(top_price) / 200);
  by_supply = discards * std::ssize(supplies) * cost;
  by_tier = discards * tiers * (fits_in_128_bits ? ratio(1, 20) : 3 * cost);
}

}  // namespace peakwait
