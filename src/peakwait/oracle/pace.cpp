#include "peakwait/oracle/pace.hpp"

#include "peakwait/oracle/child.hpp"

namespace peakwait {
namespace {

Micros real_time() {
  return std::chrono::duration_cast<Micros>(std::chrono::steady_clock::now().time_since_epoch());
}

}  // namespace

Deadline::Deadline(const ReadClock& clock, std::optional<Micros> span)
    : clock_(clock ? clock : real_time), end_(now() + span.value_or(std::chrono::years(1000))) {}

void recover(const std::function<void()>& restart, const std::function<void()>& ask_small) {
  constexpr Count most_timeouts = 30;
  for (Count timeouts = 1;; ++timeouts) {
    restart();
    try {
      ask_small();
      return;
    } catch (const NoReply&) {
      if (timeouts == most_timeouts) throw;
    }
  }
}

bool Growth::allows(Count size, Micros limit) const {
  if (size >= unanswered_) return false;
  const auto above = times_.upper_bound(size);
  if (above == times_.begin()) return true;
  const auto& [known, time] = *std::prev(above);
  return time.count() * power(ratio(size, known), 2) <= limit.count();
}

}  // namespace peakwait
