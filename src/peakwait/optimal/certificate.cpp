#include "peakwait/optimal/certificate.hpp"

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/optimal/checking_limits.hpp"

namespace peakwait {
namespace {

bool is_law(const Distribution<Count>& law, Count least, Count most) {
  Rational total;
  for (const auto& [value, probability] : law) {
    if (value < least || value > most || probability <= 0) return false;
    total += probability;
  }
  return total == 1;
}

/// Whether Pr[later ≤ t] ≤ Pr[earlier ≤ t] for every t, so that the two can be drawn in order.
bool comes_after(const Distribution<Count>& later, Distribution<Count> earlier) {
  for (const auto& [wait, probability] : later) earlier[wait] -= probability;
  Rational lead;
  return std::ranges::all_of(earlier, [&](const auto& wait) { return (lead += wait.second) >= 0; });
}

/// The same tiers at whole prices. Up to a common factor, each is within one part in `parts` of the true one.
BidProfile at_whole_prices(const BidProfile& bids, Count parts) {
  std::vector<Level> levels = bids.levels();
  Count below = std::ssize(levels);  // Adding it keeps close prices apart.
  const Rational factor = Rational(parts) * below / levels.back().price;
  for (Level& level : levels) level.price = (level.price * factor).floor() + --below;
  return BidProfile(std::move(levels));
}

/// A fault that shows at rounded prices, however long the true ones are. Revenue and OPT each move by at most
/// one part in `parts`, so their ratio, which is at most 1, moves by less than three. Rounding may change
/// which counts are stops, but `worst_ratio` needs only that the plan's stops are still ends of tiers.
std::optional<std::string> plain_fault_in(const Certificate& certificate) {
  constexpr Count parts = 1'000'000'000;
  const auto& [bids, plan, supplies, lower, upper] = certificate;
  const BidProfile rounded = at_whole_prices(bids, parts);
  if (const Rational near = worst_ratio(rounded, plan).ratio; abs(near - lower) > ratio(3, parts)) {
    return "the policy's worst ratio is about " + rounded_text(near) +
           ", which is not the stated lower bound";
  }
  if (const Rational near = best_response_ratio(rounded, supplies); abs(near - upper) > ratio(3, parts)) {
    return "the best response has a ratio of about " + rounded_text(near) +
           ", which is not the stated upper bound";
  }
  return std::nullopt;
}

}  // namespace

std::vector<Count> stops_of(const BidProfile& bids) {
  const CriticalPoints points(bids);
  std::vector<Count> stops;
  for (const auto& tier : bids.tiers()) {  // Within a tier f rises, so it can only turn at an end.
    const Count l = tier.end;
    if (l > points.b(points.peaks())) break;
    if (bids.revenue(l - 1) <= bids.revenue(l) && bids.revenue(l + 1) < bids.revenue(l)) stops.push_back(l);
  }
  return stops;
}

// Between two stops, copy x is sold when the supply reaches x + T. So the expected revenue is piecewise
// linear in the supply, as is OPT, and the worst ratio is where one of them bends.
WorstRatio worst_ratio(const BidProfile& bids, const Plan& plan) {
  const CriticalPoints points(bids);
  std::map<Count, Rational> bends = {{plan.deadline(), 0}};  // The change in slope after each supply.
  for (const auto& tier : bids.tiers()) bends.insert({{tier.end, 0}, {tier.end + 1, 0}});
  for (Count i = 2; i <= points.peaks(); ++i) bends.insert({{points.a(i) - 1, 0}, {points.a(i), 0}});
  Count passed = 0;
  for (const auto& tier : bids.tiers()) {
    if (tier.end > plan.deadline()) break;
    const Rational first_step = bids.revenue(tier.before + 1) - bids.revenue(tier.before);
    for (const auto& [wait, probability] :
         passed == 0 ? Distribution<Count>{{0, 1}} : at(plan.waits, passed - 1)) {
      if (wait >= plan.deadline()) break;
      bends[wait + tier.before] += probability * first_step;
      if (tier.quantity() > 1) bends[wait + tier.before + 1] += probability * (tier.price - first_step);
      bends[wait + tier.end] -= probability * (tier.quantity() > 1 ? tier.price : first_step);
    }
    if (tier.end == at(plan.stops, passed)) ++passed;
  }
  WorstRatio worst;
  Rational revenue;
  Rational slope;
  Count previous = 0;
  for (const auto& [supply, bend] : bends) {
    if (supply > plan.deadline()) break;  // From b_K on, neither the revenue nor OPT changes.
    revenue += slope * (supply - previous);
    worst.consider(supply, competitive_ratio(revenue, opt_by_cases(bids, points, supply)));
    slope += bend;
    previous = supply;
  }
  return worst;
}

std::optional<std::string> fault_in_form(const BidProfile& bids, const Plan& plan,
                                         const Distribution<Count>& supplies) {
  if (plan.stops != stops_of(bids)) return "the stops are not the local maxima of the revenue";
  if (std::ssize(plan.waits) != std::max<Count>(std::ssize(plan.stops) - 1, 0))
    return "there is not one law for each stop but the last";
  require_short_probabilities(plan, supplies);
  for (std::size_t j = 0; j < plan.waits.size(); ++j) {
    if (!is_law(plan.waits[j], 0, forever)) return "the probabilities of a wait are not positive with sum 1";
    if (j > 0 && !comes_after(plan.waits[j], plan.waits[j - 1]))
      return "a later wait is shorter than an earlier one";
  }
  require_checkable(steps_to_follow(bids, plan));
  if (!is_law(supplies, 1, max_units)) return "the probabilities of the supplies are not positive with sum 1";
  return std::nullopt;
}

std::optional<std::string> fault_in(const Certificate& certificate) {
  const auto& [bids, plan, supplies, lower, upper] = certificate;
  if (auto fault = fault_in_form(bids, plan, supplies)) return fault;
  if (has_long_denominator(bids, std::max(plan.deadline(), supplies.rbegin()->first))) {
    if (auto fault = plain_fault_in(certificate)) return fault;
  }
  if (const Rational found = worst_ratio(bids, plan).ratio; found != lower) {
    return "the policy's worst ratio is " + found.str() + ", which is not the stated lower bound";
  }
  if (const Rational found = best_response_ratio(bids, supplies); found != upper) {
    return "the best response has the ratio " + found.str() + ", which is not the stated upper bound";
  }
  return std::nullopt;
}

}  // namespace peakwait
