#pragma once

#include <functional>
#include <memory>
#include <string>

#include "peakwait/engine/bid_profile.hpp"
#include "peakwait/paper/algorithm.hpp"

namespace peakwait {

using paper::Counters, paper::Decision, paper::Waits;

/// One run of an online algorithm. It is shown copies one at a time, and is never told the supply.
class Allocator {
 public:
  virtual ~Allocator() = default;
  virtual Decision next_copy() = 0;
  [[nodiscard]] const Counters& counters() const { return now_; }
  /// The waits chosen so far.
  [[nodiscard]] const Waits& waits() const { return waits_; }

 protected:
  Counters now_;
  Waits waits_;
};

/// Starts a run. The bids and the chance must outlive it.
using Algorithm = std::function<std::unique_ptr<Allocator>(const BidProfile&, Chance&)>;

/// The largest supply that is worked through copy by copy.
inline constexpr Count max_copy_by_copy = 100'000'000;

/// Throws `TooLarge` past `max_copy_by_copy`.
void require_copy_by_copy(Count supply);

/// Feeds `supply` copies to the run, and spells its decisions: "ADDA".
std::string decide(Allocator& run, Count supply);

}  // namespace peakwait
