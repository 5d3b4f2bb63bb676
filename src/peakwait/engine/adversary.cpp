#include "peakwait/engine/adversary.hpp"

#include <algorithm>

namespace peakwait {

Defeat defeat(const Algorithm& policy, Count k) {
  expects(2 <= k && k <= 10'000, "2 ≤ k ≤ 10,000");
  const BidProfile bids({{k, 1}, {1, k * k}});
  ReplayedChance no_coins({});
  const auto run = policy(bids, no_coins);
  Count supply = 0;
  Count sold = 0;
  for (; sold < 2 && supply < k * k; ++supply) sold += run->next_copy() == Decision::allocate ? 1 : 0;
  const Rational opt = std::max(bids.revenue(1), bids.revenue(supply));
  return {bids, supply, bids.revenue(sold) / opt};
}

}  // namespace peakwait
