#include "allocation/schedule.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace peakwait {

Schedule::Schedule(CriticalPoints points, Waits waits)
    : points_(std::move(points)), planned_(std::move(waits)) {
  const Count needed = std::max<Count>(points_.peaks() - 1, 0);
  if (std::ssize(planned_) != needed || !std::ranges::is_sorted(planned_) ||
      (needed > 0 && planned_[0] < 0)) {
    throw InputError(fmt::format("these bids need {} wait(s), from 0 up and never decreasing", needed));
  }
  if (points_.peaks() == 0) now_.wait = forever;
}

Decision Schedule::next_copy() {
  if (now_.discarded < now_.wait) {
    ++now_.discarded;
    return Decision::discard;
  }
  const Count i = std::ssize(waits_) + 1;
  if (++now_.allocated == points_.b(i)) {
    now_.wait = i < points_.peaks() ? waits_.emplace_back(at(planned_, i - 1)) : forever;
  }
  return Decision::allocate;
}

Algorithm fixed_wait_policy(const Rational& share) {
  return [share](const BidProfile& bids, Chance& /*chance*/) {
    const CriticalPoints points(bids);
    Waits waits;
    for (Count i = 1; i < points.peaks(); ++i) waits.push_back((share * points.d(i)).ceil().to_count());
    return std::make_unique<Schedule>(points, waits);
  };
}

}  // namespace peakwait
