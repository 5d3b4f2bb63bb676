#pragma once

#include <vector>
#include "peakwait/exact/rational.hpp"
#include "peakwait/fast/policy.hpp"

// Section 2's algorithm with another distribution for the waits: T_i = ⌊τ·S_i + U⌋, where τ has the
// distribution function G, U is uniform on [0, 1), and S_i is a scale that never falls. spec/best-ratio.md
// has two such policies.

namespace peakwait {

/// A function on [0, ∞) that is linear between its corners, and constant after the last.
class Polygon {
 public:
  /// From `x` to the next corner, the integral from 0 is `constant` + `linear`·s + `square`·s².
  struct Corner {
    Rational x;
    Rational constant;
    Rational linear;
    Rational square;
  };

  /// The points (x, y), from x = 0 up.
  explicit Polygon(const std::vector<std::pair<Rational, Rational>>& points);

  [[nodiscard]] const std::vector<Corner>& corners() const { return corners_; }
  [[nodiscard]] Rational operator()(const Rational& x) const;
  /// The integral from 0 to `x`.
  [[nodiscard]] Rational integral(const Rational& x) const;

 private:
  [[nodiscard]] const Corner& corner_before(const Rational& x) const;
  std::vector<Corner> corners_;
};

enum class WaitScale {
  gap,      ///< W_i, the widest real gap A_j − b_j with j ≤ i. The paper's D_i is ⌈W_i⌉.
  recovery  ///< A_i, where f would be back at f(b_i) if copies could be divided.
};

struct WaitLaw {
  std::string name;
  Polygon g;
  WaitScale scale = WaitScale::gap;

  /// With G through these points (s, G(s)). Throws `InputError` unless that is a distribution function.
  static WaitLaw through(std::vector<std::pair<Rational, Rational>> points, WaitScale scale = WaitScale::gap);

  /// S_1…S_{K−1}.
  [[nodiscard]] std::vector<Rational> scales(const BidProfile& bids, const CriticalPoints& points) const;
  /// Pr[T ≤ t] at the scale S: the mean of G over [t/S, (t+1)/S].
  [[nodiscard]] Rational at_most(const Rational& s, Count t) const;
  /// The same quantile of the wait at each scale, so that the waits never decrease.
  [[nodiscard]] Waits draw(const std::vector<Rational>& scales, Chance& chance) const;
};

/// For whole copies only.
PolicyMaker policy_with(WaitLaw law);

/// The paper's scale, and a distribution with a long tail. Its ratio is 17/25, and tends to 1 on smooth bids.
/// @claim long-tail
const WaitLaw& long_tail_law();
std::unique_ptr<Policy> long_tail_policy(const BidProfile& bids);

}  // namespace peakwait
