#pragma once

#include <utility>
#include <vector>

#include "peakwait/exact/rational.hpp"

namespace peakwait {

/// A sum of many fractions, added in pairs. Where their denominators differ, a running total would grow
/// with each term and make the whole quadratic.
class LongSum {
 public:
  /// It throws `TooLarge` as soon as it is plain that a sum of this many terms would be too long to work out.
  explicit LongSum(Count expected_terms = 0) : expected_terms_(expected_terms) {}

  void add(const Rational& term) {
    ++terms_;
    latest_ += term;
    if (latest_.bits() <= 1000) return;
    Rational sum = std::exchange(latest_, 0);
    for (Count carry = long_parts_++; carry % 2 == 1; carry /= 2) {
      sum += partial_.back();
      partial_.pop_back();
    }
    const bool is_long = partial_.empty() && sum.bits() > 1'000'000;
    if (is_long && Rational(sum.bits()) * expected_terms_ > Rational(terms_) * 200'000'000) {
      throw TooLarge(
          "the exact answer would have tens of millions of digits, as its prices have so many different "
          "denominators; round them to decimals");
    }
    partial_.push_back(std::move(sum));
  }

  [[nodiscard]] Rational total() const {
    Rational sum = latest_;
    for (Count k = std::ssize(partial_) - 1; k >= 0; --k) sum += at(partial_, k);  // The shortest first.
    return sum;
  }

 private:
  Rational latest_;                ///< The last terms, while their sum is short.
  std::vector<Rational> partial_;  ///< One for each 1 in the binary digits of `long_parts_`.
  Count long_parts_ = 0;
  Count expected_terms_;
  Count terms_ = 0;
};

}  // namespace peakwait
