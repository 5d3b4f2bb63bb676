#pragma once

#include "peakwait/engine/allocator.hpp"
#include "peakwait/engine/critical_points.hpp"

namespace peakwait {

/// The paper's state machine, as an `Allocator`.
class StateMachine : public Allocator {
 public:
  StateMachine(const BidProfile& bids, Chance& chance) : StateMachine(CriticalPoints(bids), chance) {}
  StateMachine(paper::CriticalPoints points, Chance& chance);
  Decision next_copy() override;

 private:
  paper::StateMachine machine_;
};

using paper::next_wait;

/// That machine as an `Algorithm`, with the critical points found a price at a time.
std::unique_ptr<Allocator> paper_algorithm(const BidProfile& bids, Chance& chance);

/// The same, but with them found by the paper's definition wherever the bids are few.
std::unique_ptr<Allocator> literal_algorithm(const BidProfile& bids, Chance& chance);

}  // namespace peakwait
