#pragma once

#include <vector>

#include "peakwait/paper/bid_profile.hpp"

namespace peakwait {

/// Section 2: the points 1 = a_1 ≤ b_1 < a_2 ≤ b_2 < … ≤ b_K of f(l) = l·u_l, numbered as in the paper.
/// @claim critical-points
class CriticalPoints {
 public:
  /// By the paper's definition, one bid at a time.
  static CriticalPoints by_scan(const BidProfile& bids);
  /// The same points, one price at a time, since a price may have 10¹⁵ bids.
  explicit CriticalPoints(const BidProfile& bids);

  /// K, the number of peaks. It is 0 only when there are no bids.
  [[nodiscard]] Count peaks() const { return std::ssize(rises_); }
  /// a_i: the first point after b_{i−1} at which f is back up to f(b_{i−1}).
  [[nodiscard]] Count a(Count i) const { return at(rises_, i - 1).a; }
  /// b_i: the last point of the non-decreasing run of f from a_i. b_0 = 0.
  [[nodiscard]] Count b(Count i) const { return i == 0 ? 0 : at(rises_, i - 1).b; }
  /// D_i: the widest gap a_{j+1} − b_j with j ≤ i, for i < K. D_0 = 0.
  [[nodiscard]] Count d(Count i) const { return at(rises_, i).widest_gap_before; }

  /// b_1…b_K.
  [[nodiscard]] std::vector<Count> every_b() const;
  /// The i with b_i < `supply` ≤ b_{i+1}: 0 up to the first peak, and K past the last.
  [[nodiscard]] Count phase(Count supply) const;
  /// The supply by which every run has reached the last peak. More copies change nothing.
  [[nodiscard]] Count horizon() const { return peaks() == 0 ? 0 : b(peaks()) + d(peaks() - 1); }

  friend bool operator==(const CriticalPoints&, const CriticalPoints&) = default;

 private:
  struct Rise {
    Count a;
    Count b;
    Count widest_gap_before;
    friend bool operator==(const Rise&, const Rise&) = default;
  };
  std::vector<Rise> rises_;
};

/// The part of the proof that a supply falls in: the six rows of Table 1, and the two ends that the
/// paper leaves out.
enum class Case { first, c1a, c1b, c1c, c2a, c2b, c2c, last };

/// "first", "1a" … "2c", "last".
const char* name_of(Case which);

/// Whether the condition printed in this row of Table 1 holds. The rows overlap at their ends.
bool row_fits(Case row, const CriticalPoints& points, Count supply);

/// The first row that fits, which is in Case 1 whenever M ≤ a_{i+1}.
Case case_of(const CriticalPoints& points, Count supply);

inline constexpr std::initializer_list<Case> table_rows = {Case::c1a, Case::c1b, Case::c1c,
                                                           Case::c2a, Case::c2b, Case::c2c};

/// The ε of the remark that ends Section 3: max(D_{i−1}/b_i, D_i/a_{i+1}). No run whose supply is in
/// phase `i` loses more than this share of OPT.
Rational roughness(const CriticalPoints& points, Count i);

}  // namespace peakwait
