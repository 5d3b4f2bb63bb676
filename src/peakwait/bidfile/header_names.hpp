#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "peakwait/exact/count.hpp"

// What a column's name says about it.

namespace peakwait {

enum class Role {
  price,
  quantity,
  likely_quantity,  ///< A name that counts only over numbers, and where no column has a usual one.
  bidder,
  budget
};

/// "Bid Price (CHF)" is a usual name for the price, but "Bid #" is not.
bool is_usual(std::string_view name, Role role);

/// A name without its case, spacing or punctuation.
std::string folded(std::string_view name);

/// A column's position, if the text is one.
std::optional<Count> as_position(std::string_view text);

/// An id, a time or the like, whose numbers are no amounts.
bool names_a_label(std::string_view name);
/// "side" or "Buy/Sell".
bool names_a_side(std::string_view name);
/// "price1" and "price2".
bool differ_only_in_digits(std::string_view one, std::string_view other);

}  // namespace peakwait
