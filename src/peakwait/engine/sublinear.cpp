#include "peakwait/engine/sublinear.hpp"

#include <fmt/format.h>

namespace peakwait {

BidProfile bids_for_sublinear(const std::function<Rational(Count)>& f, Count steps) {
  std::vector<Rational> prices;
  for (Count n = 1; n <= steps; ++n) {
    const Rational price = f(n) / n;
    if (price < 0) throw InputError(fmt::format("f({}) is negative", n));
    if (n > 1 && price > prices.back()) {
      throw InputError(fmt::format("f is not sub-linear: f(n)/n rises at n = {}", n));
    }
    prices.push_back(price);
  }
  return BidProfile::of(prices);
}

}  // namespace peakwait
