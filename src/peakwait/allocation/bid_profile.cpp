#include "peakwait/allocation/bid_profile.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <functional>

#include "peakwait/exact/long_list.hpp"
#include "peakwait/exact/long_sum.hpp"
#include "peakwait/exact/numerals.hpp"

namespace peakwait {
namespace {

using Tiers = std::vector<BidProfile::Tier>;

/// Puts `level` at the end, unless its price is too high to go there.
bool append(Tiers& tiers, const Level& level) {
  expects(level.price >= 0 && level.quantity >= 0, "no negative price or quantity");
  if (level.price == 0 || level.quantity == 0) return true;
  const Count units = tiers.empty() ? 0 : tiers.back().end;
  if (level.quantity > max_units - units) throw TooLarge("the bids come to more than 10^15 units");
  if (tiers.empty() || level.price < tiers.back().price) {
    tiers.push_back({level.price, units, units});
  } else if (level.price != tiers.back().price) {
    return false;
  }
  tiers.back().end += level.quantity;
  return true;
}

/// Floating point proposes the order, which is quicker on a long list. False unless it is exactly right.
bool append_in_proposed_order(Tiers& tiers, const std::vector<Level>& levels) {
  std::vector<std::pair<double, const Level*>> order;
  reserve_long_list(order, levels.size());
  for (const Level& level : levels) order.emplace_back(level.price.to_double(), &level);
  boost::sort::pdqsort_branchless(order.begin(), order.end(),
                                  [](const auto& x, const auto& y) { return x.first > y.first; });
  for (std::size_t k = 0; k < order.size(); ++k) {
    __builtin_prefetch(order[std::min(k + 16, order.size() - 1)].second);
    if (!append(tiers, *order[k].second)) return false;
  }
  return true;
}

}  // namespace

BidProfile::BidProfile(std::vector<Level> levels) {
  reserve_long_list(tiers_, levels.size());
  if (levels.size() > 1000 && append_in_proposed_order(tiers_, levels)) return;
  tiers_.clear();
  if (!std::ranges::is_sorted(levels, std::greater{}, &Level::price))
    std::ranges::sort(levels, std::greater{}, &Level::price);
  for (const Level& level : levels) append(tiers_, level);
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
  const auto total_by = [&](auto&& add) {
    for (auto tier = tiers_.begin(); tier != tiers_.end() && tier->before < l; ++tier)
      add(tier->price * (std::min(tier->end, l) - tier->before));
  };
  if (tiers_.size() < 100) {  // An audit asks this of short lists by the million.
    Rational total;
    total_by([&](const Rational& term) { total += term; });
    return total;
  }
  LongSum sum(tier_of(l) - tiers_.begin());
  total_by([&](const Rational& term) { sum.add(term); });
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
