#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "peakwait/exact/rational.hpp"

namespace peakwait {

inline constexpr Count max_digits = 100;
inline constexpr Count max_exponent = 100;

/// Reads `12`, `-0.1`, `2.5e3` or `1/3` exactly. Anything else, `1/0` included, is not a number.
/// Throws `TooLarge` past the limits on digits and exponent.
std::optional<Rational> parse_rational(std::string_view text, Count digit_limit = max_digits);

/// The decimal expansion where it ends ("0.0625"), and otherwise the fraction ("1/3").
std::string exact_text(const Rational& x);

/// Rounded, for people: "0.583333".
std::string rounded_text(const Rational& x);

/// The same, with the thousands grouped from 10,000 up.
std::string grouped_text(const Rational& x);

/// A number for people. A short fraction comes first, "7/12 (0.583333)", and a long one after its decimal.
/// One too long to read is only rounded.
std::string readable_text(const Rational& x);

}  // namespace peakwait
