#include "peakwait/paper/revenue.hpp"

#include <algorithm>

#include "peakwait/paper/annotations.hpp"

namespace peakwait::paper {

Bids::Bids(std::vector<Rational> bids) : u_(std::move(bids)) {
  std::erase(u_, 0);
  std::ranges::sort(u_, std::greater{});
  expects(u_.empty() || u_.back() > 0, "no negative bid");
  ensures(std::ranges::is_sorted(u_, std::greater{}), "u_1 ≥ u_2 ≥ … ≥ u_n");
}

Rational opt(const Bids& bids, Count m) {
  expects(m >= 0, "M ≥ 0");
  Rational best = 0;
  for (Count l = 1; l <= std::min(m, bids.n()); ++l) {
    const Rational f = bids.f(l);
    best = std::max(best, f);
    invariant(best >= f, "OPT of l copies ≥ f(l)");
  }
  ensures(bids.f(m) <= best && best <= m * bids.u(1), "f(M) ≤ OPT ≤ M·u_1");
  return best;
}

Rational alg(const Bids& bids, const Distribution<Rational>& sold) {
  Rational mean = 0;
  Rational so_far = 0;  // Pr[X ≤ x]
  for (const auto& [x, probability] : sold) {
    expects(x >= 0 && probability >= 0, "X ≥ 0, and no negative probability");
    mean += probability * x * bids.u(x.ceil().to_count());
    so_far += probability;
    invariant(mean >= 0, "E[X·u_X; X ≤ x] ≥ 0");
  }
  expects(so_far == 1, "probabilities that sum to 1");
  ensures(mean <= sold.rbegin()->first * bids.u(1), "ALG ≤ (the largest X)·u_1");
  return mean;
}

}  // namespace peakwait::paper
