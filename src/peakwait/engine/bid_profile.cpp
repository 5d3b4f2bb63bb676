#include "peakwait/engine/bid_profile.hpp"

#include <algorithm>
#include <functional>

#include "peakwait/exact/long_sum.hpp"
#include "peakwait/exact/numerals.hpp"

namespace peakwait {

BidProfile::BidProfile(std::vector<Level> levels) {
  std::ranges::sort(levels, std::greater{}, &Level::price);
  for (const auto& [price, quantity] : levels) {
    expects(price >= 0 && quantity >= 0, "no negative price or quantity");
    if (price == 0 || quantity == 0) continue;
    if (quantity > max_units - units()) throw TooLarge("the bids come to more than 10^15 units");
    if (tiers_.empty() || price < tiers_.back().price) tiers_.push_back({price, units(), units()});
    tiers_.back().end += quantity;
  }
}

BidProfile BidProfile::of_tiers(std::vector<Tier> tiers) {
  for (std::size_t k = 0; k < tiers.size(); ++k) {
    const auto& [price, before, end] = tiers[k];
    const bool follows = k == 0 ? before == 0 : before == tiers[k - 1].end && price < tiers[k - 1].price;
    expects(follows && price > 0 && before < end && end <= max_units, "adjacent tiers at falling prices");
  }
  BidProfile bids;
  bids.tiers_ = std::move(tiers);
  return bids;
}

BidProfile BidProfile::of(const std::vector<Rational>& prices) {
  return BidProfile(mapped(prices, [](const Rational& price) { return Level{price}; }));
}

std::vector<BidProfile::Tier>::const_iterator BidProfile::tier_of(Count l) const {
  return std::ranges::lower_bound(tiers_, l, {}, &Tier::end);
}

std::vector<Level> BidProfile::levels() const {
  return mapped(tiers_, [](const Tier& tier) { return Level{tier.price, tier.quantity()}; });
}

std::vector<Rational> BidProfile::prices(Count last) const {
  std::vector<Rational> prices;
  for (auto tier = tiers_.begin(); tier != tiers_.end() && tier->before < last; ++tier)
    prices.resize(static_cast<std::size_t>(std::min(tier->end, last)), tier->price);
  return prices;
}

Rational BidProfile::price(Count l) const {
  expects(l >= 1, "bids are numbered from 1");
  return l > units() ? 0 : tier_of(l)->price;
}

Rational BidProfile::value(Count l) const {
  LongSum sum(tier_of(l) - tiers_.begin());
  for (auto tier = tiers_.begin(); tier != tiers_.end() && tier->before < l; ++tier)
    sum.add(tier->price * (std::min(tier->end, l) - tier->before));
  return sum.total();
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

}  // namespace peakwait
