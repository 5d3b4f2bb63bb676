#pragma once

#include "peakwait/engine/bid_profile.hpp"
#include "peakwait/paper/cases.hpp"

namespace peakwait {

/// The paper's critical points, of bids that are kept as levels.
class CriticalPoints : public paper::CriticalPoints {
 public:
  /// By the paper's definition, one bid at a time.
  static CriticalPoints by_scan(const BidProfile& bids);
  /// The same points, one price at a time, since a price may have 10¹⁵ bids.
  explicit CriticalPoints(const BidProfile& bids);

  /// b_1…b_K.
  [[nodiscard]] std::vector<Count> every_b() const;
  /// The supply by which every run has reached the last peak. More copies change nothing.
  [[nodiscard]] Count horizon() const { return peaks() == 0 ? 0 : b(peaks()) + d(peaks() - 1); }

  friend bool operator==(const CriticalPoints&, const CriticalPoints&) = default;
};

namespace paper {
/// "first", "1a" … "2c", "last".
const char* name_of(Case which);
}  // namespace paper

using paper::Case, paper::case_of, paper::name_of, paper::roughness, paper::row_fits, paper::table_rows;

}  // namespace peakwait
