#include "peakwait/audit/betting.hpp"

#include <algorithm>

#include "peakwait/exact/bounds.hpp"

namespace peakwait {

void BettingTest::add(const Rational& sample) {
  // Rounding down only makes the test harder to pass, and keeps the sums short.
  const Rational x = round_down(sample / first_bound_, Count{1} << 30U);
  worst_loss_ = std::max(worst_loss_, -x * first_bound_);
  ++samples_;
  sum_ += x;
  sum_of_squares_ += x * x;
}

bool BettingTest::would_pass_after(Count samples) const {
  constexpr Count gamblers = 20;  // With λ = 1/2, 1/4, …, in units of the first bound.
  static const Rational log_of_riches = ln_of(gamblers / error_probability()).high.ceil();
  if (sum_ <= 0) return false;
  Rational lambda = 1;
  for (Count gambler = 0; gambler < gamblers; ++gambler) {
    lambda /= 2;
    if (2 * lambda * worst_loss_ > first_bound_) continue;
    // ln(1 + y) ≥ y − y² for y ≥ −1/2.
    const Rational log_of_wealth = lambda * sum_ - lambda * lambda * sum_of_squares_;
    if (log_of_wealth * samples >= log_of_riches * samples_) return true;
  }
  return false;
}

}  // namespace peakwait
