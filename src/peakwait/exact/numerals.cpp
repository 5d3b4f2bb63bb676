#include "peakwait/exact/numerals.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace peakwait {
namespace {

std::string_view take_digits(std::string_view& text) {
  const auto* const end = std::ranges::find_if(text, [](char c) { return c < '0' || c > '9'; });
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, char expected) {
  if (!text.starts_with(expected)) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) {
  if (take(text, '-')) return -1;
  take(text, '+');
  return 1;
}

/// The integer spelled by `high` and then `low`.
Rational integer_of(std::string_view high, std::string_view low, Count digit_limit) {
  const Count digits = std::ssize(high) + std::ssize(low);
  if (digits > digit_limit) throw TooLarge(fmt::format("a number has more than {} digits", digit_limit));
  if (digits > std::numeric_limits<Count>::digits10)
    return Rational::from_digits(std::string(high).append(low));
  Count value = 0;
  for (const std::string_view part : {high, low}) {
    for (const char digit : part) value = 10 * value + (digit - '0');
  }
  return value;
}

/// |x| rounded down to `places` decimals, with its sign and without trailing zeros.
std::string fixed_point(const Rational& x, Count places) {
  std::string digits = (abs(x) * power(10, places)).floor().str();
  const auto decimals = static_cast<std::size_t>(places);
  if (digits.size() <= decimals) digits.insert(0, decimals + 1 - digits.size(), '0');
  digits.insert(digits.size() - decimals, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return x < 0 ? '-' + digits : digits;
}

}  // namespace

std::optional<Rational> parse_rational(std::string_view text, Count digit_limit) {
  const int sign = take_sign(text);
  const std::string_view whole = take_digits(text);
  if (take(text, '/')) {
    const std::string_view below = take_digits(text);
    if (whole.empty() || below.empty() || !text.empty()) return std::nullopt;
    const Rational denominator = integer_of(below, "", digit_limit);
    if (denominator == 0) return std::nullopt;
    return sign * integer_of(whole, "", digit_limit) / denominator;
  }
  const std::string_view decimals = take(text, '.') ? take_digits(text) : "";
  if (whole.empty() && decimals.empty()) return std::nullopt;
  if (text.empty() && whole.size() + decimals.size() <= std::numeric_limits<Count>::digits10) {
    Rational size =
        Rational::from_decimal(integer_of(whole, decimals, digit_limit).to_count(), std::ssize(decimals));
    return sign > 0 ? std::move(size) : -size;
  }
  Rational exponent;
  if (take(text, 'e') || take(text, 'E')) {
    const int exponent_sign = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty()) return std::nullopt;
    exponent = exponent_sign * integer_of(digits, "", digit_limit);
  }
  if (!text.empty()) return std::nullopt;
  if (abs(exponent) > max_exponent) throw TooLarge(fmt::format("an exponent is beyond ±{}", max_exponent));
  return sign * integer_of(whole, decimals, digit_limit) *
         power(10, exponent.to_count() - std::ssize(decimals));
}

std::string exact_text(const Rational& x) {
  if (x.is_integer()) return x.str();
  // A denominator of n digits that divides any power of ten divides 10^(4n).
  const Count places = 4 * std::ssize(x.denominator().str());
  return (x * power(10, places)).is_integer() ? fixed_point(x, places) : x.str();
}

std::string rounded_text(const Rational& x) {
  if (x != 0 && abs(x) < ratio(1, 10'000)) return fmt::format("{:.3g}", x.to_double());
  return fixed_point(x + ratio(x < 0 ? -1 : 1, 2'000'000), 6);
}

std::string grouped_text(const Rational& x) {
  std::string decimal = rounded_text(x);
  const std::size_t first = x < 0 ? 1 : 0;
  const std::size_t end = std::min(decimal.find_first_of(".e"), decimal.size());
  for (std::size_t comma = end; end - first > 4 && comma > first + 3;) decimal.insert(comma -= 3, ",");
  return decimal;
}

std::string readable_text(const Rational& x) {
  std::string decimal = grouped_text(x);
  if (x.is_integer()) return decimal;
  const std::string fraction =
      x.bits() > 1000 ? "" : x.str();  // Spelling out a million digits takes a while.
  if (fraction.empty() || fraction.size() > 60) return "about " + decimal;
  return fraction.size() <= 9 ? fmt::format("{} ({})", fraction, decimal)
                              : fmt::format("{} ({})", decimal, fraction);
}

}  // namespace peakwait
