#pragma once

#include "peakwait/exact/rational.hpp"

namespace peakwait {

/// A sequential test that independent samples have a positive mean. spec/audit-method.md derives it.
///
/// A gambler stakes the share λ of her wealth on each sample x, so that it grows by the factor 1 + λx. If
/// the mean is not positive the game is at best fair, and by Ville's inequality she hardly ever gets rich.
/// The one assumption is that no sample can be below −`worst_loss()`.
class BettingTest {
 public:
  /// `worst_loss` is positive. It is raised if a sample loses more.
  explicit BettingTest(const Rational& worst_loss) : first_bound_(worst_loss), worst_loss_(worst_loss) {}

  /// The chance that it ever passes when the mean is not positive.
  static Rational error_probability() { return ratio(1, 1'000'000'000); }

  void add(const Rational& sample);
  [[nodiscard]] const Rational& worst_loss() const { return worst_loss_; }
  [[nodiscard]] bool passes() const { return would_pass_after(samples_); }
  /// Whether it would pass with this many samples in all, were they like those so far.
  [[nodiscard]] bool would_pass_after(Count samples) const;

 private:
  Rational first_bound_;
  Rational worst_loss_;
  Count samples_ = 0;
  Rational sum_;
  Rational sum_of_squares_;
};

}  // namespace peakwait
