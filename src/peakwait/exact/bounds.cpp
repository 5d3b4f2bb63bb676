#include "peakwait/exact/bounds.hpp"

#include <algorithm>

namespace peakwait {
namespace {

constexpr Count series_terms = 40;

Enclosure rounded_outward(const Rational& low, const Rational& high) {
  const Rational scale = power(10, 40);
  return {round_down(low, scale), round_up(high, scale)};
}

/// ln x = 2(z + z³/3 + z⁵/5 + …) with z = (x−1)/(x+1). For x ≤ 2 each term is under a ninth of the last.
Enclosure ln_up_to_2(const Rational& x) {
  const Rational z = (x - 1) / (x + 1);
  Rational sum;
  Rational odd_power = z;
  for (Count k = 0; k < series_terms; ++k, odd_power *= z * z) sum += odd_power / (2 * k + 1);
  return rounded_outward(2 * sum, 2 * (sum + odd_power));
}

}  // namespace

Rational Enclosure::facing(const Rational& x) const {
  if (x < low || low == high) return low;
  if (x > high) return high;
  throw TooLarge("two numbers agree to 30 digits, which is too close to compare them");
}

Enclosure Enclosure::scaled(const Rational& factor, const Rational& offset) const {
  const Rational one_end = offset + factor * low;
  const Rational other_end = offset + factor * high;
  return {std::min(one_end, other_end), std::max(one_end, other_end)};
}

Enclosure exp_of(const Rational& x) {
  expects(abs(x) <= 100'000, "|x| ≤ 100,000");
  if (x < 0) {
    const Enclosure inverse = exp_of(-x);
    return {1 / inverse.high, 1 / inverse.low};
  }
  if (x > 1) {
    const Enclosure root = exp_of(x / 2);
    return rounded_outward(root.low * root.low, root.high * root.high);
  }
  Rational sum;
  Rational term = 1;
  for (Count k = 1; k <= series_terms; term *= x / k++) sum += term;
  return rounded_outward(sum, sum + 2 * term);  // From here on each term is under half of the last.
}

Enclosure ln_of(const Rational& x) {
  expects(x >= 1, "x ≥ 1");
  Count halvings = 0;
  Rational rest = x;
  for (; rest > 2; rest /= 2) ++halvings;
  const Enclosure ln_2 = ln_up_to_2(2);
  const Enclosure ln_rest = ln_up_to_2(rest);
  return {halvings * ln_2.low + ln_rest.low, halvings * ln_2.high + ln_rest.high};
}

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
