#include "optimal/certificate.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

#include "allocation/revenue_curve.hpp"

namespace peakwait {
namespace {

void require_checkable(const Rational& steps) {
  if (steps > 100'000'000) throw TooLarge("this certificate would take more than 10^8 steps to check");
}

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
/// except where one of the supplies meets the end of a tier, so a wait of that kind, or 0, is best.
std::vector<Count> telling_discards(const BidProfile& bids, const Distribution<Count>& supplies) {
  const Count last = supplies.rbegin()->first;
  const Count kinks = std::ssize(supplies) * std::ssize(bids.tiers());
  require_checkable(Rational(std::ssize(supplies)) * std::min(kinks, last));
  std::vector<Count> discards(static_cast<std::size_t>(last <= kinks ? last + 1 : 1));
  std::iota(discards.begin(), discards.end(), 0);
  if (last <= kinks) return discards;  // All of them are no more.
  for (const auto& [supply, probability] : supplies) {
    for (const auto& tier : bids.tiers()) discards.push_back(std::max<Count>(supply - tier.end, 0));
  }
  std::ranges::sort(discards);
  discards.erase(std::unique(discards.begin(), discards.end()), discards.end());
  return discards;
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

// A dynamic program over (supply, copies discarded). Between two supplies the discards can grow by any
// number from none to all of the new copies, so each state takes the best of a sliding window.
Rational best_response_ratio(const BidProfile& bids, const Distribution<Count>& supplies) {
  if (bids.units() == 0) return 1;
  const CriticalPoints points(bids);
  const std::vector<Count> discards = telling_discards(bids, supplies);
  Rational scale = 1;  // Whole weights are quicker.
  for (const auto& [supply, probability] : supplies) scale *= (probability * scale).denominator();
  std::vector<Rational> best = {0};  // By position in `discards`.
  Rational optimum;
  Count previous = 0;
  for (const auto& [supply, probability] : supplies) {
    const Rational weight = probability * scale;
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
    optimum += weight * opt_by_cases(bids, points, supply);
    previous = supply;
  }
  return std::ranges::max(best) / optimum;
}

std::optional<std::string> fault_in_form(const BidProfile& bids, const Plan& plan,
                                         const Distribution<Count>& supplies) {
  if (plan.stops != stops_of(bids)) return "the stops are not the local maxima of the revenue";
  if (std::ssize(plan.waits) != std::max<Count>(std::ssize(plan.stops) - 1, 0))
    return "there is not one law for each stop but the last";
  Rational steps;
  for (std::size_t j = 0; j < plan.waits.size(); ++j) {
    if (!is_law(plan.waits[j], 0, forever)) return "the probabilities of a wait are not positive with sum 1";
    if (j > 0 && !comes_after(plan.waits[j], plan.waits[j - 1]))
      return "a later wait is shorter than an earlier one";
    steps += std::ssize(plan.waits[j]) * (bids.tier_of(plan.stops[j + 1]) - bids.tier_of(plan.stops[j]));
  }
  require_checkable(10 * steps);
  if (!is_law(supplies, 1, max_units)) return "the probabilities of the supplies are not positive with sum 1";
  return std::nullopt;
}

std::optional<std::string> fault_in(const Certificate& certificate) {
  const auto& [bids, plan, supplies, lower, upper] = certificate;
  if (auto fault = fault_in_form(bids, plan, supplies)) return fault;
  if (const Rational found = worst_ratio(bids, plan).ratio; found != lower) {
    return "the policy's worst ratio is " + found.str() + ", which is not the stated lower bound";
  }
  if (const Rational found = best_response_ratio(bids, supplies); found != upper) {
    return "the best response has the ratio " + found.str() + ", which is not the stated upper bound";
  }
  return std::nullopt;
}

}  // namespace peakwait
