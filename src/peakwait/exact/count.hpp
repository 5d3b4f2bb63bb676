#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

namespace peakwait {

/// A number of copies, bids or outcomes.
using Count = std::int64_t;

/// The most units in a profile or a supply. A sum of a few such counts is far from overflow.
inline constexpr Count max_units = 1'000'000'000'000'000;

/// The wait at a peak that is never left. Compare with it, but never add to it.
inline constexpr Count forever = std::numeric_limits<Count>::max();

/// `items[position]`, bounds-checked, for the signed positions that the formulas use.
template <class Items>
decltype(auto) at(Items& items, Count position) {
  return items.at(static_cast<std::size_t>(position));
}

/// `change(item)` for each of the items, in their order.
auto mapped(const auto& items, const auto& change) {
  std::vector<std::decay_t<decltype(std::invoke(change, *std::begin(items)))>> results;
  results.reserve(std::size(items));
  for (const auto& item : items) results.push_back(std::invoke(change, item));
  return results;
}

/// The least n in `low`…`high` from which `holds(n)` is true, by bisection. `high` is taken on trust.
Count first_where(Count low, Count high, const auto& holds) {
  if (low >= high) return high;
  const Count middle = low + (high - low) / 2;
  return holds(middle) ? first_where(low, middle, holds) : first_where(middle + 1, high, holds);
}

}  // namespace peakwait
