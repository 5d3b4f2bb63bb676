#include "peakwait/fast/bid_merge.hpp"

#include <algorithm>

#include "peakwait/fast/by_levels.hpp"

namespace peakwait {

bool budget_binds(const Bidder& bidder) {
  return is_endless(bidder) || (bidder.budget && *bidder.budget < opt(bidder.bids, max_units));
}

Rational most_spent(const Bidder& bidder, const Rational& highest) {
  if (is_endless(bidder)) return *bidder.budget;
  Rational most;
  for (const auto& tier : bidder.bids.tiers())
    most = std::max(most, std::min(tier.price, highest) * tier.end);
  return std::min(most, bidder.budget.value_or(most));
}

BidMerge::BidMerge(const std::vector<Bidder>& bidders) {
  std::vector<Level> unbound;
  for (const Bidder& bidder : bidders) {
    if (bidder.budget == 0) continue;
    if (budget_binds(bidder)) {
      sources_.push_back(bidder);
    } else {
      std::ranges::move(bidder.bids.levels(), std::back_inserter(unbound));
    }
  }
  sources_.push_back({"", profile_of_many(std::move(unbound))});
  for (Count source = 0; source < std::ssize(sources_); ++source) add_head(source, 0);
}

void BidMerge::add_head(Count source, Count taken) {
  const Bidder& bidder = at(sources_, source);
  if (taken == bidder.bids.units()) return;
  const Rational& value = bidder.bids.tier_of(taken + 1)->price;
  if (Rational share = bidder.budget.value_or(0) / (taken + 1); bidder.budget && share < value) {
    heads_.push({{std::move(share), 1}, source, taken});
  } else {
    heads_.push({{value, demand_at(bidder, value) - taken}, source, taken});
  }
}

void BidMerge::advance() {
  expects(can_advance(), "a further price");
  BidProfile::Tier tier{heads_.top().level.price, units(), units()};
  while (!heads_.empty() && heads_.top().level.price == tier.price) {
    const auto [level, source, taken] = heads_.top();
    heads_.pop();
    ensures(level.quantity > 0, "each step takes a bid, so that the merge ends");
    tier.end = std::min(tier.end + level.quantity, max_units);
    budget_levels_ += at(sources_, source).budget ? 1 : 0;
    add_head(source, taken + level.quantity);
  }
  is_full_ = tier.end == max_units;
  tiers_.push_back(std::move(tier));
}

Count BidMerge::count_prices() && {
  Count prices = 0;
  for (; can_advance(); ++prices) {
    advance();
    tiers_.erase(tiers_.begin(), tiers_.end() - 1);
  }
  return has_ended() ? prices : forever;
}

// At a price p, f is at most p·n(p), which is what all the bidders would pay there.
bool BidMerge::stays_below(const Rational& height) const {
  if (!can_advance()) return has_ended();
  Rational bound;
  for (const Bidder& source : sources_) bound += most_spent(source, heads_.top().level.price);
  return bound < height;
}

}  // namespace peakwait
