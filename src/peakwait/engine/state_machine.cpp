#include "peakwait/engine/state_machine.hpp"

namespace peakwait {

StateMachine::StateMachine(paper::CriticalPoints points, Chance& chance)
    : machine_(std::move(points), chance) {
  now_ = machine_.counters();
}

Decision StateMachine::next_copy() {
  const Decision decision = machine_.next_copy();
  now_ = machine_.counters();
  if (waits_.size() < machine_.waits().size()) waits_.push_back(machine_.waits().back());
  return decision;
}

std::unique_ptr<Allocator> paper_algorithm(const BidProfile& bids, Chance& chance) {
  return std::make_unique<StateMachine>(bids, chance);
}

std::unique_ptr<Allocator> literal_algorithm(const BidProfile& bids, Chance& chance) {
  return std::make_unique<StateMachine>(bids.are_few() ? CriticalPoints::by_scan(bids) : CriticalPoints(bids),
                                        chance);
}

}  // namespace peakwait
