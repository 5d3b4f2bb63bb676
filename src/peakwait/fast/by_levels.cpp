#include "peakwait/fast/by_levels.hpp"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>

#include "peakwait/exact/long_sum.hpp"
#include "peakwait/support/long_list.hpp"

namespace peakwait {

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

Rational opt_by_cases(const BidProfile& bids, const CriticalPoints& points, Count supply) {
  const Count i = points.phase(supply);
  const bool in_valley = i == points.peaks() || (i > 0 && supply < points.a(i + 1));
  return bids.revenue(in_valley ? points.b(i) : supply);
}

Rational area_under_revenue(const BidProfile& bids, Count from, Count to, Model model) {
  if (from > to) return -area_under_revenue(bids, to, from, model);
  LongSum sum(bids.tier_of(to) - bids.tier_of(from));
  for (auto tier = bids.tier_of(from + 1); tier != bids.tiers().end() && tier->before < to; ++tier) {
    const Count left = std::max(from, tier->before);
    const Count right = std::min(to, tier->end);
    sum.add(tier->price * (Rational(right - left) * (left + right + (model == Model::whole ? 1 : 0))));
  }
  return sum.total() / 2;
}

Rational expected_revenue(const BidProfile& bids, const Law& allocated) {
  LongSum sum(std::ssize(allocated.stretches()));
  for (const auto& [from, to, mass] : allocated.stretches()) {
    const Count before = allocated.model() == Model::whole ? from - 1 : from;
    sum.add(from == to ? mass * bids.revenue(from)
                       : mass / (to - before) * area_under_revenue(bids, before, to, allocated.model()));
  }
  return sum.total();
}

// Floating point proposes the order. At the first level that does not fit it exactly, the constructor takes
// over.
BidProfile profile_of_many(std::vector<Level> levels) {
  std::vector<std::pair<double, const Level*>> order;
  reserve_long_list(order, levels.size());
  for (const Level& level : levels) order.emplace_back(level.price.to_double(), &level);
  boost::sort::pdqsort_branchless(order.begin(), order.end(),
                                  [](const auto& x, const auto& y) { return x.first > y.first; });
  std::vector<BidProfile::Tier> tiers;
  reserve_long_list(tiers, levels.size());
  Count units = 0;
  for (std::size_t k = 0; k < order.size(); ++k) {
    __builtin_prefetch(order[std::min(k + 16, order.size() - 1)].second);
    const auto& [price, quantity] = *order[k].second;
    if (price < 0 || quantity < 0 || quantity > max_units - units) return BidProfile(std::move(levels));
    if (price == 0 || quantity == 0) continue;
    if (tiers.empty() || price < tiers.back().price) {
      tiers.push_back({price, units, units});
    } else if (price != tiers.back().price) {
      return BidProfile(std::move(levels));
    }
    tiers.back().end = units += quantity;
  }
  return BidProfile::of_tiers(std::move(tiers));
}

}  // namespace peakwait
