#pragma once

#include "peakwait/paper/revenue.hpp"

namespace peakwait::paper {

/// Section 2: the critical points 1 = a_1 ≤ b_1 < a_2 ≤ b_2 < … ≤ b_K of f. The paper prints a_i < b_i, but
/// f may fall at once. It leaves the ends open: K, b_0 and D_0 are ours, and so is making each rise as long
/// as it can be.
/// @claim critical-points
class CriticalPoints {
 public:
  explicit CriticalPoints(const Bids& bids);

  /// K, which is 0 only when there are no bids.
  [[nodiscard]] Count peaks() const { return std::ssize(rises_); }
  /// a_i: the first point after b_{i−1} at which f is back up to f(b_{i−1}).
  [[nodiscard]] Count a(Count i) const { return at(rises_, i - 1).a; }
  /// b_i: the last point up to which f does not fall from a_i on. b_0 = 0.
  [[nodiscard]] Count b(Count i) const { return i == 0 ? 0 : at(rises_, i - 1).b; }
  /// D_i: the largest a_{j+1} − b_j with j ≤ i, for i < K. D_0 = 0.
  [[nodiscard]] Count d(Count i) const { return at(rises_, i).d_before; }  // It is known once a_{i+1} is.
  /// Section 3's i, for which b_i < M ≤ b_{i+1}. It is 0 up to the first peak, and K past the last.
  [[nodiscard]] Count phase(Count m) const;

  friend bool operator==(const CriticalPoints&, const CriticalPoints&) = default;

 protected:
  // The fast form, which finds the same points a price at a time, builds on these.
  CriticalPoints() = default;
  struct Rise {
    Count a;
    Count b;
    Count d_before;
    friend bool operator==(const Rise&, const Rise&) = default;
  };
  /// Adds the next a_i and b_i, and so D_{i−1}.
  void add_rise(Count a, Count b);

  std::vector<Rise> rises_;
};

}  // namespace peakwait::paper
