#pragma once

#include <vector>

#include "exact/rational.hpp"

namespace peakwait {

/// A sum of many fractions, added in pairs. Where their denominators differ, a running total would grow
/// with each term and make the whole quadratic.
class LongSum {
 public:
  void add(Rational term) {
    for (Count carry = terms_++; carry % 2 == 1; carry /= 2) {
      term += partial_.back();
      partial_.pop_back();
    }
    partial_.push_back(std::move(term));
  }

  [[nodiscard]] Rational total() const {
    Rational sum;
    for (auto part = partial_.rbegin(); part != partial_.rend(); ++part) sum += *part;
    return sum;
  }

 private:
  std::vector<Rational> partial_;  ///< One for each 1 in the binary digits of `terms_`.
  Count terms_ = 0;
};

}  // namespace peakwait
