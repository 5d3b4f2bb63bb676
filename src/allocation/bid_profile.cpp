#include "allocation/bid_profile.hpp"

#include <algorithm>
#include <functional>

#include "exact/numerals.hpp"

namespace peakwait {

BidProfile::BidProfile(std::vector<Level> levels) {
  std::ranges::sort(levels, std::greater{}, &Level::price);
  tiers_.reserve(levels.size());
  for (auto& [price, quantity] : levels) {
    expects(price >= 0 && quantity >= 0, "no negative price or quantity");
    if (price == 0 || quantity == 0) continue;
    if (quantity > max_units - units()) throw TooLarge("the bids come to more than 10^15 units");
    if (tiers_.empty() || tiers_.back().price != price)
      tiers_.push_back({std::move(price), units(), units()});
    tiers_.back().end += quantity;
  }
}

BidProfile BidProfile::of(const std::vector<Rational>& prices) {
  std::vector<Level> levels;
  levels.reserve(prices.size());
  for (const Rational& price : prices) levels.push_back({price, 1});
  return BidProfile(std::move(levels));
}

std::vector<BidProfile::Tier>::const_iterator BidProfile::tier_of(Count l) const {
  return std::ranges::lower_bound(tiers_, l, {}, &Tier::end);
}

std::vector<Level> BidProfile::levels() const {
  std::vector<Level> levels;
  levels.reserve(tiers_.size());
  for (const Tier& tier : tiers_) levels.push_back({tier.price, tier.quantity()});
  return levels;
}

std::vector<Rational> BidProfile::prices() const {
  std::vector<Rational> prices;
  for (const Tier& tier : tiers_) prices.resize(static_cast<std::size_t>(tier.end), tier.price);
  return prices;
}

Rational BidProfile::price(Count l) const {
  expects(l >= 1, "bids are numbered from 1");
  return l > units() ? 0 : tier_of(l)->price;
}

Rational BidProfile::value(Count l) const {
  Rational total;
  for (const Tier& tier : tiers_) {
    if (tier.before >= l) break;
    total += tier.price * (std::min(tier.end, l) - tier.before);
  }
  return total;
}

Count BidProfile::count_at_least(const Rational& p) const {
  const auto lower = std::ranges::upper_bound(tiers_, p, std::greater{}, &Tier::price);
  return lower == tiers_.end() ? units() : lower->before;
}

std::string BidProfile::str() const {
  std::string text;
  for (const Tier& tier : tiers_) {
    text += (text.empty() ? "" : ",") + exact_text(tier.price);
    if (tier.quantity() > 1) text += 'x' + std::to_string(tier.quantity());
  }
  return text.empty() ? "0" : text;
}

SinglePriceSale best_sale(const BidProfile& bids, Count supply) {
  expects(supply >= 0, "a supply that is not negative");
  SinglePriceSale best;
  for (const auto& tier : bids.tiers()) {
    if (tier.before >= supply) break;
    const Count copies = std::min(tier.end, supply);  // Within a tier f only rises.
    if (const Rational revenue = copies * tier.price; revenue > best.revenue)
      best = {copies, tier.price, revenue};
  }
  return best;
}

}  // namespace peakwait
