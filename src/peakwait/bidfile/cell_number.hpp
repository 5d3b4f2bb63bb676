#pragma once

#include <optional>
#include <string_view>

#include "peakwait/bidfile/bid_file.hpp"

namespace peakwait {

/// The text of a cell whose value a workbook does not hold.
inline constexpr std::string_view uncalculated_formula = "a formula with no stored value";

/// A number as a spreadsheet writes it.
struct CellNumber {
  Rational value;
  std::string currency = {};  ///< Empty if it has none.
  bool is_known =
      true;  ///< If not, the currency is just some short word, and the cell may be a name like "A1".
};

/// Reads "$1,234.50", "1.234,5 €", "(3)" and the like, as well as all that `parse_rational` does.
std::optional<CellNumber> read_cell_number(std::string_view cell, DecimalMark mark);

/// The same, for a look at a cell that is not yet read as a bid. Too long a number gives nothing.
std::optional<Rational> value_under(DecimalMark mark, std::string_view cell);

/// Whether the cell is a number under either decimal mark, or too long a one, with no unknown word.
bool is_number(std::string_view cell);
/// That, or a formula with no value.
bool stands_for_a_number(std::string_view cell);

/// Whether the cell is empty, or one of the usual words for a missing value.
bool is_missing(std::string_view cell);

}  // namespace peakwait
