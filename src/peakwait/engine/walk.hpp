#pragma once

#include <vector>

#include "peakwait/engine/allocator.hpp"
#include "peakwait/engine/law.hpp"

// The laws by running the algorithm itself under every outcome of its coins.

namespace peakwait {

/// One outcome of the coins, followed copy by copy.
struct Trace {
  Rational probability;
  std::vector<Counters> after;  ///< The counters after 0, 1, 2, … copies.
  Waits waits;

  /// X after `supply` copies, as the ends of the range that it is uniform on.
  ///
  /// A fractional wait is the whole one less a uniform part U of a copy. Once the run has waited at
  /// all it is therefore U copies ahead: it holds the part U of the next copy if that one is allocated.
  [[nodiscard]] std::pair<Count, Count> allocated(Count supply, Model model) const;
  /// T_i in the same way. T_0 = 0, and a wait that the run never chose is 0.
  [[nodiscard]] std::pair<Count, Count> wait(Count i, Model model) const;
};

/// Every run of `algorithm`, far enough to answer for each supply up to `last_supply`.
/// Throws `TooLarge` if those would not fit in memory.
std::vector<Trace> walk(const Algorithm& algorithm, const BidProfile& bids, Count last_supply);

Law allocation_law(const std::vector<Trace>& traces, Count supply, Model model);
Law wait_law(const std::vector<Trace>& traces, Count i, Model model);

}  // namespace peakwait
