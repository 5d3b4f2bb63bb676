#include "peakwait/engine/allocator.hpp"

#include <fmt/format.h>

namespace peakwait {

void require_copy_by_copy(Count supply) {
  expects(supply >= 0, "a supply that is not negative");
  if (supply > max_copy_by_copy) {
    throw TooLarge(fmt::format("a supply of {} is too large to run copy by copy (the limit is {})", supply,
                               max_copy_by_copy));
  }
}

std::string decide(Allocator& run, Count supply) {
  require_copy_by_copy(supply);
  std::string decisions;
  for (Count copy = 0; copy < supply; ++copy) decisions += static_cast<char>(run.next_copy());
  return decisions;
}

}  // namespace peakwait
