#include "peakwait/fast/waits.hpp"

#include <fmt/format.h>
#include <algorithm>
#include "peakwait/engine/state_machine.hpp"

namespace peakwait {

Waits draw_waits(const CriticalPoints& points, Chance& chance) {
  Waits waits;
  for (Count i = 1; i < points.peaks(); ++i) {
    waits.push_back(next_wait(waits.empty() ? 0 : waits.back(), points.d(i - 1), points.d(i), chance));
  }
  return waits;
}

ReplayedChance chance_for(const CriticalPoints& points, const Waits& waits) {
  const Count needed = std::max<Count>(points.peaks() - 1, 0);
  if (std::ssize(waits) != needed) {
    throw InputError(fmt::format("these bids have {} peak(s) and so need {} wait(s), not {}", points.peaks(),
                                 needed, waits.size()));
  }
  std::vector<Count> answers;
  for (Count i = 1; i <= needed; ++i) {
    const Count wait = at(waits, i - 1);
    const Count low = points.d(i - 1) + 1;
    const Count high = points.d(i);
    const bool kept = i > 1 && wait == at(waits, i - 2);
    if (!kept && (wait < low || wait > high)) {
      const std::string keep = i > 1 ? fmt::format("equal to T_{}", i - 1) : "";
      const std::string redraw = low <= high ? fmt::format("in {}…{}", low, high) : "";
      throw InputError(fmt::format("the algorithm never draws T_{} = {}: it is {}{}{}", i,
                                   wait == forever ? "never" : std::to_string(wait), keep,
                                   keep.empty() || redraw.empty() ? "" : " or ", redraw));
    }
    // A question with one possible answer is never asked.
    if (i > 1 && low <= high) answers.push_back(kept ? 0 : 1);
    if (!kept && low < high) answers.push_back(wait);
  }
  return ReplayedChance(std::move(answers));
}

Rational number_of_wait_lists(const CriticalPoints& points) {
  Rational lists = 1;
  for (Count i = 1; i < points.peaks(); ++i) lists *= points.d(i) - points.d(i - 1) + (i > 1 ? 1 : 0);
  return lists;
}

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
