#include "peakwait/allocation/bid_profile.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <functional>

#include "peakwait/exact/long_sum.hpp"
#include "peakwait/exact/numerals.hpp"

namespace peakwait {
namespace {

void sort_from_highest(std::vector<Level>& levels) {
  // For a long list, floating point proposes the order. It is kept only if it is exactly right.
  if (levels.size() > 1000) {
    std::vector<std::pair<double, std::size_t>> order(levels.size());
    for (std::size_t k = 0; k < levels.size(); ++k) order[k] = {levels[k].price.to_double(), k};
    boost::sort::pdqsort_branchless(order.begin(), order.end(),
                                    [](const auto& x, const auto& y) { return x.first > y.first; });
    std::vector<Level> proposed;
    proposed.reserve(levels.size());
    for (std::size_t k = 0; k < order.size(); ++k) {
      __builtin_prefetch(&levels[order[std::min(k + 16, order.size() - 1)].second]);
      proposed.push_back(std::move(levels[order[k].second]));
    }
    levels = std::move(proposed);
  }
  if (!std::ranges::is_sorted(levels, std::greater{}, &Level::price))
    std::ranges::sort(levels, std::greater{}, &Level::price);
}

}  // namespace

BidProfile::BidProfile(std::vector<Level> levels) {
  sort_from_highest(levels);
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
