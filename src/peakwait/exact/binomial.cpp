#include "peakwait/exact/binomial.hpp"

#include <algorithm>

namespace peakwait {

void for_each_binomial(Count n, Count low, Count high,
                       const std::function<void(Count, const Rational&)>& visit) {
  low = std::max<Count>(low, 0);
  high = std::min(high, n);
  if (low > high) return;
  Rational ways = Rational::choose(n, low);
  for (Count k = low; k <= high; ++k) {
    visit(k, ways);
    ways *= ratio(n - k, k + 1);
  }
}

Rational probability_of_heads(Count n, Count low, Count high) {
  Rational total;
  for_each_binomial(n, low, high, [&](Count /*heads*/, const Rational& ways) { total += ways; });
  return total / power(2, n);
}

}  // namespace peakwait
