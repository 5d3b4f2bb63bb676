#pragma once

#include <numeric>

#include "peakwait/engine/auction.hpp"

namespace peakwait {

inline Rational sum_of(const std::vector<Rational>& amounts) {
  return std::reduce(amounts.begin(), amounts.end());
}

/// What one bidder ends with. The seller wins no copies, and her payment is minus her revenue.
struct Share {
  Rational copies = 0;
  Rational payment = 0;

  friend Share operator+(const Share& x, const Share& y) {
    return {x.copies + y.copies, x.payment + y.payment};
  }
};

/// An outcome, in a domain where copies may be divided.
struct Sale : Outcome {
  Sale(Outcome whole = {}) : Outcome(std::move(whole)) {}
  std::vector<Rational> parts;  ///< Each bidder's part of one more copy. Empty if copies are whole.

  [[nodiscard]] Share share_of(Count k) const {
    return {parts.empty() ? at(copies, k) : at(copies, k) + at(parts, k), at(payments, k)};
  }
  [[nodiscard]] Rational amount_sold() const { return sold() + sum_of(parts); }
  friend bool operator==(const Sale&, const Sale&) = default;
};

}  // namespace peakwait
