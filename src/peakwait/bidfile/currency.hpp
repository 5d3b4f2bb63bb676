#pragma once

#include <optional>
#include <string_view>

namespace peakwait {

/// The currency that a sign, a code or a usual word stands for: "$" for "US$" and "USD", and "kr" for "kr.".
std::optional<std::string_view> known_currency(std::string_view spelling);

/// Whether this could be the name of some other currency: a short word, and not one such as "k" or "mio".
bool could_be_currency(std::string_view spelling);

}  // namespace peakwait
