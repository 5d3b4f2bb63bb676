#include "peakwait/fast/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace peakwait {

Schedule::Schedule(std::vector<Count> stops, Waits waits, Count deadline)
    : stops_(std::move(stops)), planned_(std::move(waits)), deadline_(deadline) {
  const Count needed = std::max<Count>(std::ssize(stops_) - 1, 0);
  if (std::ssize(planned_) != needed || !std::ranges::is_sorted(planned_) ||
      (needed > 0 && planned_[0] < 0)) {
    throw InputError(
        fmt::format("on these bids the policy needs {} wait(s), from 0 up and never decreasing", needed));
  }
}

Decision Schedule::next_copy() {
  if (stops_.empty() || now_.allocated + now_.discarded >= deadline_) now_.wait = forever;
  if (now_.discarded < now_.wait) {
    ++now_.discarded;
    return Decision::discard;
  }
  const std::size_t passed = waits_.size();
  if (++now_.allocated == stops_[passed])
    now_.wait = passed < planned_.size() ? waits_.emplace_back(planned_[passed]) : forever;
  return Decision::allocate;
}

Algorithm fixed_wait_policy(const Rational& share) {
  return [share](const BidProfile& bids, Chance& /*chance*/) {
    const CriticalPoints points(bids);
    Waits waits;
    for (Count i = 1; i < points.peaks(); ++i) waits.push_back((share * points.d(i)).ceil().to_count());
    return std::make_unique<Schedule>(points.every_b(), waits);
  };
}

}  // namespace peakwait
