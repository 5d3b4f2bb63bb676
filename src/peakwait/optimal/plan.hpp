#pragma once

#include "peakwait/engine/allocator.hpp"
#include "peakwait/engine/law.hpp"
#include "peakwait/fast/by_levels.hpp"

namespace peakwait {

/// The counts at which a best policy may have to wait: every local maximum of f, up to the highest, b_K.
/// The paper's peaks are only those that set a record, and waiting at those alone is not always best.
std::vector<Count> stops_of(const BidProfile& bids);

/// A randomised policy, as the law of the cumulative wait T_j at each stop but the last. It follows a
/// `Schedule`, and sells nothing once as many copies have arrived as its last stop.
struct Plan {
  std::vector<Count> stops;
  std::vector<Distribution<Count>> waits;  ///< A wait may be `forever`.

  [[nodiscard]] Count deadline() const { return stops.empty() ? 0 : stops.back(); }
  /// Takes the same quantile of every law, so that the waits never decrease.
  [[nodiscard]] Waits draw(Chance& chance) const;
  [[nodiscard]] Law law(Count supply) const;
};

}  // namespace peakwait
