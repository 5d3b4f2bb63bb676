#include "peakwait/oracle/pace.hpp"

namespace peakwait {
namespace {

Micros real_time() {
  return std::chrono::duration_cast<Micros>(std::chrono::steady_clock::now().time_since_epoch());
}

}  // namespace

Deadline::Deadline(const ReadClock& clock, std::optional<Micros> span)
    : clock_(clock ? clock : real_time), end_(now() + span.value_or(std::chrono::years(1000))) {}

bool Growth::allows(Count size, Micros limit) const {
  if (size >= unanswered_) return false;
  const auto above = times_.upper_bound(size);
  if (above == times_.begin()) return true;
  const auto& [known, time] = *std::prev(above);
  return time.count() * power(ratio(size, known), 2) <= limit.count();
}

}  // namespace peakwait
