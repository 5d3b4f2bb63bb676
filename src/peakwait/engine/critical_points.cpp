#include "peakwait/engine/critical_points.hpp"

#include <algorithm>
#include <array>

namespace peakwait {

CriticalPoints CriticalPoints::by_scan(const BidProfile& bids) {
  CriticalPoints points{BidProfile()};
  static_cast<paper::CriticalPoints&>(points) = paper::CriticalPoints(bids.one_by_one());
  return points;
}

CriticalPoints::CriticalPoints(const BidProfile& bids) {
  Rational height;  // f at the latest peak
  for (const auto& tier : bids.tiers()) {
    // f rises within a tier, so a tier that ends below the peak lies wholly in the valley.
    Rational top = tier.end * tier.price;
    if (top < height) continue;
    const Count recovery = std::max(tier.before + 1, (height / tier.price).ceil().to_count());
    if (!rises_.empty() && recovery == rises_.back().b + 1) {
      rises_.back().b = tier.end;  // f never fell, so the run goes on.
    } else {
      add_rise(recovery, tier.end);
    }
    height = std::move(top);
  }
}

std::vector<Count> CriticalPoints::every_b() const { return mapped(rises_, &Rise::b); }

const char* paper::name_of(Case which) {
  constexpr std::array names = {"first", "1a", "1b", "1c", "2a", "2b", "2c", "last"};
  return names.at(static_cast<std::size_t>(which));
}

}  // namespace peakwait
