#include "peakwait/optimal/certificate.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <ranges>

#include "peakwait/allocation/revenue_curve.hpp"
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

/// The numbers of discards that a best response needs to consider. Its revenue is convex in each wait
/// except where one of the supplies meets the end of a tier, so a wait of that kind, 0 or all is best.
std::vector<Count> telling_discards(const BidProfile& bids, const Distribution<Count>& supplies) {
  const Count last = supplies.rbegin()->first;
  const Count kinks = std::ssize(supplies) * std::ssize(bids.tiers());
  std::vector<Count> discards(static_cast<std::size_t>(last <= kinks ? last + 1 : 1));
  std::iota(discards.begin(), discards.end(), 0);
  if (last <= kinks) return discards;  // All of them are no more.
  for (const auto& [supply, probability] : supplies) {
    for (const auto& tier : bids.tiers()) discards.push_back(std::max<Count>(supply - tier.end, 0));
  }
  discards.push_back(last);
  std::ranges::sort(discards);
  discards.erase(std::unique(discards.begin(), discards.end()), discards.end());
  return discards;
}

/// The levels that `supply` copies can reach, with all their prices multiplied alike.
BidProfile in_whole_prices(const BidProfile& bids, Count supply) {
  const Rational scale = common_denominator(bids, supply);
  std::vector<Level> levels;
  for (const auto& tier : bids.tiers()) {
    if (tier.before < supply) levels.push_back({tier.price * scale, tier.quantity()});
  }
  return BidProfile(std::move(levels));
}

/// The most weighted revenue, by a dynamic program over (supply, copies discarded). Between two supplies the
/// discards can grow by any number from none to all of the new copies, so each state takes the best of a
/// sliding window.
Rational best_by_supply(const BidProfile& bids, const Distribution<Count>& weights) {
  const std::vector<Count> discards = telling_discards(bids, weights);
  std::vector<Rational> best = {0};  // By position in `discards`.
  Count previous = 0;
  for (const auto& [supply, weight] : weights) {
    std::vector<Rational> next;
    std::deque<std::size_t> window;  // Earlier states within reach, the best first.
    for (std::size_t k = 0; k < discards.size() && discards[k] <= supply; ++k) {
      if (k < best.size()) {
        while (!window.empty() && best[window.back()] <= best[k]) window.pop_back();
        window.push_back(k);
      }
      while (!window.empty() && discards[k] - discards[window.front()] > supply - previous)
        window.pop_front();
      if (window.empty()) break;
      next.push_back(best[window.front()] + weight * bids.revenue(supply - discards[k]));
    }
    best = std::move(next);
    previous = supply;
  }
  return std::ranges::max(best);
}

__extension__ using Int128 = __int128;

template <class Whole>
Whole as(const Rational& whole) {
  if constexpr (std::same_as<Whole, Rational>) {
    return whole;
  } else {
    return whole.to_count();
  }
}
Rational as_fraction(const Rational& whole) { return whole; }
Rational as_fraction(Int128 whole) {
  return Rational(static_cast<Count>(whole / forever)) * forever + static_cast<Count>(whole % forever);
}

/// The same, over (tier, copies discarded before it). Within a tier f rises, so nothing is gained by a pause.
template <class Whole>
Rational best_by_tier(const BidProfile& bids, const Distribution<Count>& weights) {
  struct Tail {
    Count supply;
    Whole weight;  // Of this supply and all later ones.
    Whole moment;  // Likewise, of weight times supply.
  };
  std::vector<Tail> tails = {{forever, 0, 0}};
  for (const auto& [supply, amount] : std::views::reverse(weights)) {
    const auto weight = as<Whole>(amount);
    tails.push_back({supply, tails.back().weight + weight, tails.back().moment + weight * supply});
  }
  const std::vector<Count> discards = telling_discards(bids, weights);
  std::vector<Whole> best(discards.size());  // By position in `discards`.
  Whole f_before = 0;
  for (const auto& tier : bids.tiers()) {
    const auto price = as<Whole>(tier.price);
    const Whole f_end = price * std::min(tier.end, weights.rbegin()->first);
    auto begun = tails.rbegin();  // The supplies at which some of the tier is sold,
    auto done = tails.rbegin();   // and those at which all of it is.
    Whole arriving = 0;
    for (std::size_t k = 0; k < discards.size(); ++k) {
      while (begun->supply <= discards[k] + tier.before) ++begun;
      while (done->supply < discards[k] + tier.end) ++done;
      const Whole sold_midway = begun->moment - done->moment - (begun->weight - done->weight) * discards[k];
      arriving = std::max(arriving, best[k]);
      best[k] = arriving + price * sold_midway + f_end * done->weight - f_before * begun->weight;
    }
    f_before = f_end;
  }
  return as_fraction(std::ranges::max(best));
}

}  // namespace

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
    const Rational share = competitive_ratio(revenue, opt_by_cases(bids, points, supply));
    if (share < worst.ratio) worst = {share, supply};
    slope += bend;
    previous = supply;
  }
  return worst;
}

Rational best_response_ratio(const BidProfile& bids, const Distribution<Count>& supplies) {
  if (bids.units() == 0) return 1;
  const ResponseSteps steps(bids, supplies);
  require_checkable(steps.fewest());
  // Whole prices and weights are quicker, and give the same ratio.
  const BidProfile whole = in_whole_prices(bids, supplies.rbegin()->first);
  const Rational scale = common_denominator(supplies);
  const CriticalPoints points(whole);
  Distribution<Count> weights = supplies;
  Rational optimum;
  for (auto& [supply, weight] : weights) optimum += (weight *= scale) * opt_by_cases(whole, points, supply);
  if (steps.by_supply <= steps.by_tier) return best_by_supply(whole, weights) / optimum;
  return (steps.fits_in_128_bits ? best_by_tier<Int128> : best_by_tier<Rational>)(whole, weights) / optimum;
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
  require_short_prices(bids, plan, supplies);
  if (const Rational found = worst_ratio(bids, plan).ratio; found != lower) {
    return "the policy's worst ratio is " + found.str() + ", which is not the stated lower bound";
  }
  if (const Rational found = best_response_ratio(bids, supplies); found != upper) {
    return "the best response has the ratio " + found.str() + ", which is not the stated upper bound";
  }
  return std::nullopt;
}

}  // namespace peakwait
