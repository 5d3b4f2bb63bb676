#include "peakwait/exact/rational.hpp"

#include <algorithm>
#include <bit>
#include <boost/multiprecision/gmp.hpp>
#include <ostream>

namespace peakwait {
namespace {

namespace mp = boost::multiprecision;
using BigInteger = mp::number<mp::gmp_int, mp::et_off>;
using BigRational = mp::number<mp::gmp_rational, mp::et_off>;

// The most negative integer counts as an overflow, so that every small value can be negated.
bool product_fits(Count x, Count y, Count& product) {
  return !__builtin_mul_overflow(x, y, &product) && product >= -forever;
}
bool sum_fits(Count x, Count y, Count& sum) { return !__builtin_add_overflow(x, y, &sum) && sum >= -forever; }

/// For x ≥ 0 and y > 0. It is Stein's algorithm without a branch to mispredict, which std::gcd has.
Count common_divisor(Count x, Count y) {
  auto a = static_cast<std::uint64_t>(x < y ? x : x % y);  // It is slow on numbers of very different sizes.
  auto b = static_cast<std::uint64_t>(y);
  if (a == 0) return y;
  const int twos = std::countr_zero(a | b);
  b >>= std::countr_zero(b);
  for (int zeros = std::countr_zero(a); a != 0;) {
    a >>= zeros;
    const auto difference = static_cast<Count>(b - a);
    zeros = std::countr_zero(static_cast<std::uint64_t>(difference));
    b = std::min(a, b);
    a = static_cast<std::uint64_t>(std::abs(difference));
  }
  return static_cast<Count>(b << twos);
}

bool fits_in_count(mpz_srcptr integer) { return mpz_sizeinbase(integer, 2) < 64; }

}  // namespace

struct Rational::Big {
  BigRational value;
};

Rational Rational::in_lowest_terms(Count numerator, Count denominator) {
  Rational result = numerator;
  if (denominator == 1) return result;
  const Count common = common_divisor(std::abs(numerator), denominator);
  result.numerator_ /= common;
  result.denominator_ = denominator / common;
  return result;
}

Rational Rational::from_big(Big value) {
  const auto& parts = value.value.backend().data();
  Rational result;
  if (fits_in_count(mpq_numref(parts)) && fits_in_count(mpq_denref(parts))) {
    result.numerator_ = mpz_get_si(mpq_numref(parts));
    result.denominator_ = mpz_get_si(mpq_denref(parts));
  } else {
    result.big_ = std::make_shared<const Big>(std::move(value));
  }
  return result;
}

std::shared_ptr<const Rational::Big> Rational::to_big() const {
  if (big_) return big_;
  auto big = std::make_shared<Big>();
  mpq_set_si(big->value.backend().data(), numerator_, static_cast<std::uint64_t>(denominator_));
  return big;
}

Rational Rational::from_wide(UnsignedWide size, bool negative) {
  const UnsignedWide base = UnsignedWide{UINT64_MAX} + 1;
  const BigInteger value =
      (BigInteger(static_cast<std::uint64_t>(size / base)) << 64U) + static_cast<std::uint64_t>(size);
  return from_big({BigRational(negative ? -value : value)});
}

Count Rational::bits() const {
  if (!big_) return 128;
  const auto& parts = big_->value.backend().data();
  return static_cast<Count>(mpz_sizeinbase(mpq_numref(parts), 2) + mpz_sizeinbase(mpq_denref(parts), 2));
}

Rational Rational::from_digits(std::string_view digits) {
  expects(!digits.empty() && std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; }),
          "decimal digits");
  BigInteger value;  // Boost's own reader would take a leading zero for octal.
  mpz_set_str(value.backend().data(), std::string(digits).c_str(), 10);
  return from_big({BigRational(value)});
}

Rational Rational::from_decimal(Count digits, Count places) {
  expects(digits >= 0 && places >= 0 && places <= std::numeric_limits<Count>::digits10, "a short decimal");
  if (digits == 0) return 0;
  const Count twos = std::min<Count>(std::countr_zero(static_cast<std::uint64_t>(digits)), places);
  Rational result = digits >> twos;
  Count fives = places;
  for (; fives > 0 && result.numerator_ % 5 == 0; --fives) result.numerator_ /= 5;
  for (result.denominator_ <<= places - twos; fives > 0; --fives) result.denominator_ *= 5;
  return result;
}

Rational Rational::choose(Count n, Count k) {
  expects(0 <= k && k <= n, "0 ≤ k ≤ n");
  BigInteger value;
  mpz_bin_uiui(value.backend().data(), static_cast<std::uint64_t>(n), static_cast<std::uint64_t>(k));
  return from_big({BigRational(value)});
}

Rational operator+(const Rational& x, const Rational& y) {
  if (!x.big_ && !y.big_) {
    Count left = 0;
    Count right = 0;
    Count sum = 0;
    Count denominator = 0;
    if (x.denominator_ == y.denominator_ && sum_fits(x.numerator_, y.numerator_, sum)) {
      return Rational::in_lowest_terms(sum, x.denominator_);
    }
    // Decimals have denominators that share most of their factors, and their sums then still fit.
    for (const bool by_least_multiple : {false, true}) {
      const Count common = by_least_multiple ? common_divisor(x.denominator_, y.denominator_) : 1;
      const Count for_x = by_least_multiple ? y.denominator_ / common : y.denominator_;
      const Count for_y = by_least_multiple ? x.denominator_ / common : x.denominator_;
      if (product_fits(x.numerator_, for_x, left) && product_fits(y.numerator_, for_y, right) &&
          sum_fits(left, right, sum) && product_fits(x.denominator_, for_x, denominator)) {
        return Rational::in_lowest_terms(sum, denominator);
      }
    }
  }
  return Rational::from_big({x.to_big()->value + y.to_big()->value});
}

Rational operator*(const Rational& x, const Rational& y) {
  Count numerator = 0;
  Count denominator = 0;
  if (!x.big_ && !y.big_ && product_fits(x.numerator_, y.numerator_, numerator) &&
      product_fits(x.denominator_, y.denominator_, denominator)) {
    return Rational::in_lowest_terms(numerator, denominator);
  }
  return Rational::from_big({x.to_big()->value * y.to_big()->value});
}

Rational operator-(const Rational& x) {
  if (x.big_) return Rational::from_big({-x.big_->value});
  Rational negated = x;
  negated.numerator_ = -x.numerator_;
  return negated;
}

Rational Rational::reciprocal() const {
  expects(*this != 0, "a divisor other than zero");
  if (big_) return from_big({1 / big_->value});
  Rational flipped = numerator_ < 0 ? -denominator_ : denominator_;
  flipped.denominator_ = std::abs(numerator_);
  return flipped;
}

std::strong_ordering Rational::compare_big(const Rational& x, const Rational& y) {
  return x.to_big()->value.compare(y.to_big()->value) <=> 0;
}

Rational Rational::numerator() const {
  return big_ ? from_big({BigRational(mp::numerator(big_->value))}) : Rational(numerator_);
}

Rational Rational::denominator() const {
  return big_ ? from_big({BigRational(mp::denominator(big_->value))}) : Rational(denominator_);
}

Rational Rational::floor() const {
  if (!big_) return numerator_ / denominator_ - (numerator_ % denominator_ < 0 ? 1 : 0);
  const auto& parts = big_->value.backend().data();
  BigInteger quotient;
  mpz_fdiv_q(quotient.backend().data(), mpq_numref(parts), mpq_denref(parts));
  return from_big({BigRational(quotient)});
}

Count Rational::to_count() const {
  expects(!big_ && denominator_ == 1, "an integer of at most 63 bits");
  return numerator_;
}

double Rational::to_double() const {
  if (big_) return mpq_get_d(big_->value.backend().data());
  return static_cast<double>(numerator_) / static_cast<double>(denominator_);
}

std::string Rational::str() const {
  if (big_) return big_->value.str();
  const std::string top = std::to_string(numerator_);
  return denominator_ == 1 ? top : top + '/' + std::to_string(denominator_);
}

Rational power(Rational base, Count exponent) {
  if (exponent < 0) return 1 / power(base, -exponent);
  Rational result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result *= base;
    if (exponent > 1) base *= base;
  }
  return result;
}

std::ostream& operator<<(std::ostream& out, const Rational& x) { return out << x.str(); }

}  // namespace peakwait
