#pragma once

#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "peakwait/text/plain_locale.hpp"

namespace peakwait {

/// The double that a whole text spells in decimal, if it is in range. It reads what `std::from_chars` does,
/// which libc++ lacks for doubles before version 20.
inline std::optional<double> stored_double(std::string_view stored) {
  if (stored.empty() || stored.starts_with('+')) return {};
  if (stored.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return {};
  const PlainLocale locale;
  const std::string text(stored);
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  const bool underflows = value == 0 && text.find_first_of("123456789") < text.find_first_of("eE");
  if (*end != '\0' || !std::isfinite(value) || underflows) return {};
  return value;
}

}  // namespace peakwait
