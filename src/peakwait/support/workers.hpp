#pragma once

#include <functional>

#include "peakwait/exact/count.hpp"

namespace peakwait {

/// Spreads numbered tasks over threads. Callers store each result under its task's number and combine
/// them in order, so no output depends on the number of threads.
struct Workers {
  Count threads = 1;
  std::function<void(Count done, Count total)> progress = {};

  /// Runs `task(0)` … `task(total − 1)`. Rethrows the exception of the lowest task that threw.
  void run(Count total, const std::function<void(Count)>& task) const;
};

Count available_cores();

}  // namespace peakwait
