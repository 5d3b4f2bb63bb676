#include "peakwait/engine/walk.hpp"

namespace peakwait {
namespace {

template <class Range>
Law law_over(const std::vector<Trace>& traces, Model model, const Range& range_of) {
  Distribution<std::pair<Count, Count>> ranges;
  for (const Trace& trace : traces) ranges[range_of(trace)] += trace.probability;
  Law law(model);
  for (const auto& [range, mass] : ranges) law.add({range.first, range.second, mass});
  return law;
}

}  // namespace

std::pair<Count, Count> Trace::allocated(Count supply, Model model) const {
  const Counters& now = at(after, supply);
  const bool ahead = model == Model::fractional && now.discarded > 0;
  return {now.allocated, ahead ? at(after, supply + 1).allocated : now.allocated};
}

std::pair<Count, Count> Trace::wait(Count i, Model model) const {
  const Count whole = i >= 1 && i <= std::ssize(waits) ? at(waits, i - 1) : 0;
  return {model == Model::fractional && whole > 0 ? whole - 1 : whole, whole};
}

std::vector<Trace> walk(const Algorithm& algorithm, const BidProfile& bids, Count last_supply) {
  constexpr Count most_copies_walked = 20'000'000;  // About half a gigabyte.
  require_copy_by_copy(last_supply);
  std::vector<Trace> traces;
  for_each_outcome([&](OutcomeWalk& chance) {
    if ((std::ssize(traces) + 1) * (last_supply + 10) > most_copies_walked)
      throw TooLarge("there are too many runs, or they are too long, to walk one by one");
    const auto run = algorithm(bids, chance);
    std::vector<Counters> after = {run->counters()};
    for (Count copy = 1; copy <= last_supply + 1; ++copy) {
      run->next_copy();
      after.push_back(run->counters());
    }
    traces.push_back({chance.weight(), std::move(after), run->waits()});
  });
  return traces;
}

Law allocation_law(const std::vector<Trace>& traces, Count supply, Model model) {
  return law_over(traces, model, [&](const Trace& trace) { return trace.allocated(supply, model); });
}

Law wait_law(const std::vector<Trace>& traces, Count i, Model model) {
  return law_over(traces, model, [&](const Trace& trace) { return trace.wait(i, model); });
}

}  // namespace peakwait
