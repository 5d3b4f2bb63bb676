#pragma once

#include "peakwait/engine/allocator.hpp"

namespace peakwait {

/// Bids and a supply, with the share of OPT that a policy earns on them.
struct Defeat {
  BidProfile bids;
  Count supply;
  Rational ratio;
};

/// Holds a deterministic policy to a ratio of at most 2/`k`. The bids are one of k and k² of 1. If the
/// policy ever sells a second copy the supply ends there, in the valley; if not, it runs to k².
/// A policy that tosses a coin breaks the precondition.
/// @claim intro-deterministic
inline Defeat defeat(const Algorithm& policy, Count k) {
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
