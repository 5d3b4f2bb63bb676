#pragma once

#include <sys/mman.h>

#include <memory>
#include <vector>

namespace peakwait {

/// Makes room for `size` items, in huge pages if the list is long and the system has them. In small pages,
/// a third of the time for a million bids can go to page faults.
template <class Item>
void reserve_long_list(std::vector<Item>& list, std::size_t size) {
  list.reserve(size);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* start = list.data();
  std::size_t bytes = size * sizeof(Item);
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) madvise(start, bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace peakwait
