#include "peakwait/engine/bidder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"

namespace peakwait {
namespace {

/// The last copy of this tier that the budget covers at its full value.
Count last_at_full_value(const BidProfile::Tier& tier, const Rational& budget) {
  return std::clamp<Rational>((budget / tier.price).floor(), tier.before, tier.end).to_count();
}

}  // namespace

Count demand_at(const Bidder& bidder, const Rational& price) {
  const Count wanted = bidder.bids.count_at_least(price);
  return bidder.budget ? std::min<Rational>((*bidder.budget / price).floor(), wanted).to_count() : wanted;
}

BidProfile bids_within_budget(const Bidder& bidder, Count supply) {
  if (!bidder.budget) return bidder.bids;
  if (*bidder.budget == 0) return {};
  require_small_expansion({&bidder, 1}, supply);
  std::vector<Level> levels;
  for (const auto& tier : bidder.bids.tiers()) {
    if (tier.before >= supply) break;
    const Count covered = std::min(last_at_full_value(tier, *bidder.budget), supply);
    levels.push_back({tier.price, covered - tier.before});
    for (Count k = covered + 1; k <= std::min(tier.end, supply); ++k)
      levels.push_back({*bidder.budget / k, 1});
  }
  return BidProfile(std::move(levels));
}

Count levels_made_by_budgets(std::span<const Bidder> bidders, Count supply) {
  Count levels = 0;
  for (const Bidder& bidder : bidders) {
    if (!bidder.budget || *bidder.budget == 0) continue;
    for (const auto& tier : bidder.bids.tiers())
      levels += std::max<Count>(std::min(tier.end, supply) - last_at_full_value(tier, *bidder.budget), 0);
    levels = std::min(levels, max_units);
  }
  return levels;
}

void require_small_expansion(std::span<const Bidder> bidders, Count supply) {
  if (levels_made_by_budgets(bidders, supply) > max_budget_levels) {
    throw TooLarge(fmt::format("the budgets would expand into more than {} prices; {}", max_budget_levels,
                               how_to_cap_demand));
  }
}

BidProfile all_bids(const std::vector<Bidder>& bidders, Count supply) {
  require_small_expansion(bidders, supply);
  std::vector<Level> levels;
  for (const Bidder& bidder : bidders) {
    std::ranges::move(bids_within_budget(bidder, supply).levels(), std::back_inserter(levels));
  }
  return BidProfile(std::move(levels));
}

std::string to_text(const std::vector<Bidder>& bidders) {
  std::string text;
  for (const auto& [id, bids, budget] : bidders) {
    // Before a budget, one value with no quantity would mean any number of copies.
    text += fmt::format("{}{}={}{}{}", text.empty() ? "" : ";", id, bids.str(),
                        budget && bids.units() == 1 ? "x1" : "", budget ? '@' + exact_text(*budget) : "");
  }
  return text;
}

}  // namespace peakwait
