#pragma once

#include "peakwait/exact/contracts.hpp"
#include "peakwait/exact/count.hpp"

// With `expects` and `ensures`, these state this folder's contracts. Every call checks them, and
// proofs/Source proves them for all prices, on a few bids.

namespace peakwait::paper {

/// What holds at this place on every turn of a loop.
inline void invariant(bool holds, const char* condition,
                      std::source_location where = std::source_location::current()) {
  ensures(holds, condition, where);
}

/// Whether `holds(l)` for all l with first ≤ l ≤ last.
bool for_all(Count first, Count last, const auto& holds) {
  while (first <= last && holds(first)) ++first;
  return first > last;
}

}  // namespace peakwait::paper
