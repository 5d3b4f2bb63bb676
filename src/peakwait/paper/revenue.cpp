#include "peakwait/paper/revenue.hpp"

#include <algorithm>

namespace peakwait::paper {

Bids::Bids(std::vector<Rational> bids) : u_(std::move(bids)) {
  std::erase(u_, 0);
  std::ranges::sort(u_, std::greater{});
  expects(u_.empty() || u_.back() > 0, "no negative bid");
}

Rational opt(const Bids& bids, Count m) {
  Rational best = 0;
  for (Count l = 1; l <= std::min(m, bids.n()); ++l) best = std::max(best, bids.f(l));
  return best;
}

Rational alg(const Bids& bids, const Distribution<Rational>& sold) {
  Rational mean = 0;
  for (const auto& [x, probability] : sold) mean += probability * x * bids.u(x.ceil().to_count());
  return mean;
}

}  // namespace peakwait::paper
