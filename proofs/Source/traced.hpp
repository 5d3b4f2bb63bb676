#pragma once

// The compiler reads this file before paper/*.cpp and exact/chance.cpp. It has then seen the real
// `Rational` already, and the macro at the end moves those files to the namespace of the traced one.

#include <memory>
#include <set>
#include <tuple>

#include "peakwait/prove/regions.hpp"

namespace plain = peakwait;

namespace traced {

using plain::at, plain::Count, plain::ensures, plain::expects, plain::first_where, plain::forever;
namespace prove = plain::prove;

/// The one copy of this form. So a number is cheap to copy, and a comparison is known when it comes again.
inline const prove::Form* shared(prove::Form form) {
  static std::set<prove::Form> forms;
  return &*forms.insert(std::move(form)).first;
}

/// What the comparisons of a run have found.
struct Trace {
  prove::Path path;
  std::set<std::tuple<const prove::Form*, const prove::Form*, prove::Signs>> seen;
};
inline Trace current_trace;

/// A number at the current prices, with its linear form in all prices. Whatever tells two values apart is
/// recorded, and what is not linear throws `NoProof`. It has no `<=>`, which would branch three ways.
class Rational {
 public:
  Rational() = default;
  Rational(std::integral auto constant) : value_(constant) {}
  static Rational variable(const prove::Point& point, Count k) {
    return {at(point, k), shared(prove::Form::variable(k))};
  }

  friend Rational operator-(const Rational& x, const Rational& y) {
    if (x.is_constant() && y.is_constant()) return {x.value_ - y.value_, nullptr};
    return {x.value_ - y.value_, shared(*x.form() - *y.form())};
  }
  friend Rational operator+(const Rational& x, const Rational& y) { return x - y.times(-1); }
  friend Rational operator*(const Rational& x, const Rational& y) {
    if (x.quotient_ && x.quotient_->second == y) return x.quotient_->first;
    return x.is_constant() ? y.times(x.value_) : x.times(y.constant());
  }
  /// A quotient by a price is not linear. All that can be done with it is to multiply it by its divisor.
  friend Rational operator/(const Rational& x, const Rational& y) {
    expects(y != 0, "a divisor other than zero");
    if (y.is_constant()) return x.times(1 / y.value_);
    Rational result;
    result.quotient_ = std::make_shared<std::pair<Rational, Rational>>(x, y);
    return result;
  }
  Rational& operator+=(const Rational& y) { return *this = *this + y; }
  Rational& operator*=(const Rational& y) { return *this = *this * y; }
  Rational& operator/=(const Rational& y) { return *this = *this / y; }

  friend bool operator==(const Rational& x, const Rational& y) {
    return recorded(x.value_ == y.value_, x, y, prove::zero, prove::nonzero);
  }
  friend bool operator<(const Rational& x, const Rational& y) {
    return recorded(x.value_ < y.value_, x, y, prove::negative, prove::at_least_zero);
  }
  friend bool operator>(const Rational& x, const Rational& y) { return y < x; }
  friend bool operator<=(const Rational& x, const Rational& y) { return !(y < x); }
  friend bool operator>=(const Rational& x, const Rational& y) { return !(x < y); }

  /// It counts its way there, so that the comparisons do not depend on the answer.
  [[nodiscard]] Rational ceil() const {
    if (is_constant()) return {value_.ceil(), nullptr};
    Count n = 0;
    while (*this <= n - 1) --n;
    while (*this > n) ++n;
    return n;
  }
  [[nodiscard]] Rational floor() const { return 0 - (0 - *this).ceil(); }
  [[nodiscard]] Count to_count() const { return constant().to_count(); }

 private:
  Rational(plain::Rational value, const prove::Form* form) : value_(std::move(value)), form_(form) {}

  [[nodiscard]] bool is_constant() const { return form_ == nullptr && !quotient_; }
  [[nodiscard]] const plain::Rational& constant() const {
    if (!is_constant()) throw prove::NoProof("It uses a price where only a constant can be traced.");
    return value_;
  }
  [[nodiscard]] const prove::Form* form() const {
    if (quotient_) throw prove::NoProof("It computes with a quotient by a price.");
    return is_constant() ? shared({{value_}}) : form_;
  }
  [[nodiscard]] Rational times(const plain::Rational& factor) const {
    if (is_constant()) return {value_ * factor, nullptr};
    prove::Form scaled = *form();
    for (plain::Rational& term : scaled.terms) {
      if (term != 0) term *= factor;
    }
    return {value_ * factor, shared(std::move(scaled))};
  }
  static bool recorded(bool holds, const Rational& x, const Rational& y, prove::Signs if_so,
                       prove::Signs if_not) {
    if (x.is_constant() && y.is_constant()) return holds;
    const prove::Signs signs = holds ? if_so : if_not;
    if (current_trace.seen.emplace(x.form(), y.form(), signs).second)
      current_trace.path.push_back({*x.form() - *y.form(), signs});
    return holds;
  }

  plain::Rational value_;
  const prove::Form* form_ = nullptr;  ///< None for a constant.
  std::shared_ptr<const std::pair<Rational, Rational>> quotient_;
};

inline Rational ratio(const Rational& numerator, const Rational& denominator) {
  return numerator / denominator;
}

}  // namespace traced

#define peakwait traced
