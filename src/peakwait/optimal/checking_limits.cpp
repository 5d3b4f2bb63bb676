#include "peakwait/optimal/checking_limits.hpp"

#include <algorithm>

namespace peakwait {
namespace {

constexpr Count most_steps = 100'000'000;

Rational clearing(const Rational& scale, const Rational& fraction) {
  return scale * (fraction * scale).denominator();
}

Count digits_of(const Rational& whole) { return whole < forever ? 0 : std::ssize(whole.str()); }

/// How many steps on short numbers a sum of these is worth.
Rational cost_of_sum(Count digits) { return 1 + digits / 1000; }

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
  Rational scale = 1;
  for (const auto& tier : bids.tiers()) {
    if (tier.before < units) scale = clearing(scale, tier.price);
  }
  return scale;
}

void require_short_probabilities(const Plan& plan, const Distribution<Count>& supplies) {
  static const Rational too_long = power(10, 1000);
  Rational scale = 1;
  const auto include = [&](const Distribution<Count>& law) {
    for (const auto& [value, probability] : law) {
      scale = clearing(scale, probability);
      if (scale >= too_long)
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
  const Rational top_price = bids.price(1) * common_denominator(bids, last);
  // No sum in the program by tiers is above a few times this.
  const Rational largest = top_weight * top_price * last;
  fits_in_128_bits = top_weight < forever && top_price < forever && largest < power(2, 123);
  const Rational cost =
      cost_of_sum(digits_of(largest)) + (digits_of(top_weight) / 100) * (digits_of(top_price) / 200);
  by_supply = discards * std::ssize(supplies) * cost;
  by_tier = discards * tiers * (fits_in_128_bits ? ratio(1, 20) : 3 * cost);
}

void require_short_prices(const BidProfile& bids, const Plan& plan, const Distribution<Count>& supplies) {
  const Count units = std::max(plan.deadline(), supplies.rbegin()->first);
  const Rational steps = steps_to_follow(bids, plan);
  // Each supply at which the ratio is taken costs a division, which is quadratic in the digits.
  const Rational divisions =
      std::min(steps / 4, Rational(plan.deadline())) + (bids.tier_of(units) - bids.tiers().begin());
  const auto require_short = [&](const Rational& scale) {
    const Count digits = digits_of(scale);
    if (std::max(steps * cost_of_sum(digits), divisions * power(digits / 300, 2)) > most_steps)
      throw TooLarge(
          "this certificate's prices have too long a common denominator to check it in 10^8 steps");
  };
  Rational scale = 1;
  Rational next_look = forever;  // Counting digits is slow, so it is done whenever they have doubled.
  for (const auto& tier : bids.tiers()) {
    if (tier.before >= units) break;
    scale = clearing(scale, tier.price);
    if (scale < next_look) continue;
    require_short(scale);
    next_look = scale * scale;
  }
  require_short(scale);
}

}  // namespace peakwait
