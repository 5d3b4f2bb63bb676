#pragma once

#include <vector>

#include "peakwait/exact/chance.hpp"
#include "peakwait/exact/rational.hpp"

// Definitions 1.2 and 1.4, in the symbols of Section 2. spec/reading.md is the guide to this folder.

namespace peakwait::paper {

/// The bids u_1 ≥ u_2 ≥ … ≥ u_n, each for one copy.
class Bids {
 public:
  /// Takes them in any order. A bid of zero is no bid.
  explicit Bids(std::vector<Rational> bids);

  [[nodiscard]] Count n() const { return std::ssize(u_); }
  /// u_l, and 0 where there is no such bid.
  [[nodiscard]] Rational u(Count l) const { return 1 <= l && l <= n() ? at(u_, l - 1) : 0; }
  /// The revenue from l copies, which all sell at the lowest winning bid.
  [[nodiscard]] Rational f(Count l) const { return l * u(l); }

 private:
  std::vector<Rational> u_;
};

/// OPT: the most that one price earns from M copies.
Rational opt(const Bids& bids, Count m);

/// ALG = E[X·u_X], where X is the number of copies sold. Section 3 lets X be any real number, and part of a
/// copy then goes to the next bidder, at her price.
Rational alg(const Bids& bids, const Distribution<Rational>& sold);

/// Definition 1.4. Where nothing could be earned nothing is lost, and the ratio is 1.
inline Rational competitive_ratio(const Rational& revenue, const Rational& optimum) {
  return optimum == 0 ? 1 : revenue / optimum;
}

}  // namespace peakwait::paper
