#include "peakwait/fast/waits.hpp"

#include <fmt/format.h>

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

}  // namespace peakwait
