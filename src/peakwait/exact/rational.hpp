#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include "peakwait/exact/contracts.hpp"
#include "peakwait/exact/count.hpp"

namespace peakwait {

/// An exact fraction, always in lowest terms.
///
/// It is Boost.Multiprecision's `mpq_rational`, except that a value whose two parts fit in 64 bits is
/// held in place. Nearly all do, and sparing them the heap is what makes a million bids quick. The
/// wrapper also closes Boost's traps: no `double` converts, and a zero divisor throws.
class Rational {
  __extension__ using Wide = __int128;
  __extension__ using UnsignedWide = unsigned __int128;

 public:
  Rational() = default;
  /// Any integer of up to 128 bits, exactly.
  template <class Integer>
    requires(std::integral<Integer> && !std::same_as<Integer, bool>) || std::same_as<Integer, Wide> ||
            std::same_as<Integer, UnsignedWide>
  Rational(Integer value) : numerator_(static_cast<Count>(value)) {
    if constexpr (sizeof(Integer) >= sizeof(Count)) {
      const bool negative = std::is_lt(value <=> Integer{0});
      const UnsignedWide size =
          negative ? -static_cast<UnsignedWide>(value) : static_cast<UnsignedWide>(value);
      if (size > forever) [[unlikely]]
        *this = from_wide(size, negative);
    }
  }

  /// The whole number that these decimal digits spell.
  static Rational from_digits(std::string_view digits);
  /// `digits`/10^`places`, for up to 18 places. It is how nearly every price is read, so it spares the gcd.
  static Rational from_decimal(Count digits, Count places);
  /// The binomial coefficient.
  static Rational choose(Count n, Count k);

  friend Rational operator+(const Rational& x, const Rational& y);
  friend Rational operator*(const Rational& x, const Rational& y);
  friend Rational operator-(const Rational& x);
  friend Rational operator-(const Rational& x, const Rational& y) { return x + -y; }
  friend Rational operator/(const Rational& x, const Rational& y) { return x * y.reciprocal(); }
  Rational& operator+=(const Rational& y) { return *this = *this + y; }
  Rational& operator-=(const Rational& y) { return *this = *this - y; }
  Rational& operator*=(const Rational& y) { return *this = *this * y; }
  Rational& operator/=(const Rational& y) { return *this = *this / y; }

  friend std::strong_ordering operator<=>(const Rational& x, const Rational& y) {
    if (x.big_ || y.big_) return compare_big(x, y);
    return Wide{x.numerator_} * y.denominator_ <=> Wide{y.numerator_} * x.denominator_;
  }
  friend bool operator==(const Rational& x, const Rational& y) { return std::is_eq(x <=> y); }

  [[nodiscard]] Rational numerator() const;
  [[nodiscard]] Rational denominator() const;
  [[nodiscard]] Rational floor() const;
  [[nodiscard]] Rational ceil() const { return -(-*this).floor(); }
  [[nodiscard]] bool is_integer() const { return big_ ? denominator() == 1 : denominator_ == 1; }
  /// The value of an integer that fits in a `Count`.
  [[nodiscard]] Count to_count() const;
  /// Roughly the size of its two parts together.
  [[nodiscard]] Count bits() const;
  /// For display, statistics and proposals only.
  [[nodiscard]] double to_double() const;
  /// "5/8", or "3".
  [[nodiscard]] std::string str() const;

 private:
  struct Big;
  static Rational in_lowest_terms(Count numerator, Count denominator);
  static Rational from_wide(UnsignedWide size, bool negative);
  static Rational from_big(Big value);
  static std::strong_ordering compare_big(const Rational& x, const Rational& y);
  [[nodiscard]] std::shared_ptr<const Big> to_big() const;
  [[nodiscard]] Rational reciprocal() const;

  Count numerator_ = 0;
  Count denominator_ = 1;
  std::shared_ptr<const Big> big_;  // Set exactly when the value does not fit above.
};

inline Rational ratio(const Rational& numerator, const Rational& denominator) {
  return numerator / denominator;
}
inline Rational abs(const Rational& x) { return x < 0 ? -x : x; }
Rational power(Rational base, Count exponent);

/// The nearest multiple of 1/`scale` on one side of `x`. It keeps a bound short and still a bound.
inline Rational round_down(const Rational& x, const Rational& scale) { return (x * scale).floor() / scale; }
inline Rational round_up(const Rational& x, const Rational& scale) { return (x * scale).ceil() / scale; }

std::ostream& operator<<(std::ostream& out, const Rational& x);

}  // namespace peakwait
