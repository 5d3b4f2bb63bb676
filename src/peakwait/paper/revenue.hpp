#pragma once

#include <vector>

#include "peakwait/exact/chance.hpp"
#include "peakwait/exact/rational.hpp"

// Definitions 1.2 and 1.4, with Section 2's u and Section 1's f. spec/reading.md is the guide to this folder.

namespace peakwait::paper {

/// The bids u_1 ≥ u_2 ≥ … ≥ u_n, each for one copy.
class Bids {
 public:
  /// Takes them in any order. We take a bid of zero for no bid.
  explicit Bids(std::vector<Rational> bids);

  [[nodiscard]] Count n() const { return std::ssize(u_); }
  /// u_l. We take it to be 0 where there is no such bid.
  [[nodiscard]] Rational u(Count l) const { return 1 <= l && l <= n() ? at(u_, l - 1) : 0; }
  /// The revenue from l copies. The l highest bids win, and all pay the lowest of them. Definition 1.2 says
  /// "less than" that bid, and the rest of the paper charges it in full.
  [[nodiscard]] Rational f(Count l) const { return l * u(l); }

 private:
  std::vector<Rational> u_;
};

/// OPT: the most that one price earns from M copies.
Rational opt(const Bids& bids, Count m);

/// ALG = E[X·u_X], where X is the number of copies sold. The real-valued T of Section 3 makes X a real number
/// too, and we then read u_X as u_⌈X⌉.
Rational alg(const Bids& bids, const Distribution<Rational>& sold);

/// Definition 1.4. Where nothing could be earned nothing is lost, and we take the ratio to be 1.
inline Rational competitive_ratio(const Rational& revenue, const Rational& optimum) {
  return optimum == 0 ? 1 : revenue / optimum;
}

}  // namespace peakwait::paper
