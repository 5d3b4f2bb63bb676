#include "peakwait/support/workers.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <vector>

#include "peakwait/exact/contracts.hpp"

namespace peakwait {

void Workers::run(Count total, const std::function<void(Count)>& task) const {
  std::atomic<Count> next = 0;
  std::mutex mutex;
  Count done = 0;
  Count failed = total;
  std::exception_ptr failure;
  const auto work = [&] {
    for (Count number = next++; number < total; number = next++) {
      try {
        task(number);
        const std::scoped_lock lock(mutex);
        if (progress) progress(++done, total);
      } catch (...) {
        const std::scoped_lock lock(mutex);
        next = total;
        if (number < failed) failure = std::current_exception();
        failed = std::min(failed, number);
      }
    }
  };
  {
    std::vector<std::jthread> others;
    try {
      for (Count thread = 1; thread < std::min(threads, total); ++thread) others.emplace_back(work);
    } catch (const std::system_error&) {
      next = total;
      throw TooLarge("this machine cannot start " + std::to_string(threads) +
                     " threads; give a smaller --jobs");
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

Count available_cores() { return std::max(1U, std::thread::hardware_concurrency()); }

}  // namespace peakwait
