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
Defeat defeat(const Algorithm& policy, Count k);

}  // namespace peakwait
