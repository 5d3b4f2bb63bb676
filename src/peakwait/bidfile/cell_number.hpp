#pragma once

#include <optional>
#include <string_view>

#include "peakwait/bidfile/options.hpp"

namespace peakwait {

/// A number as a spreadsheet writes it.
struct CellNumber {
  Rational value;
  std::string_view currency;  ///< Empty if it has none.
};

/// Reads "$1,234.50", "1.234,5 €", "(3)" and the like, as well as all that `parse_rational` does.
std::optional<CellNumber> read_cell_number(std::string_view cell, DecimalMark mark);

/// The same, but any short word beside the number is taken for its currency. A name such as "A1" then reads
/// as a number too, so this is only for cells that are known to hold money.
std::optional<CellNumber> read_cell_with_word(std::string_view cell, DecimalMark mark);

/// Whether the cell is a number under either decimal mark, or too long a one.
bool is_number(std::string_view cell);

/// Whether the cell is empty, or one of the usual words for a missing value.
bool is_missing(std::string_view cell);

}  // namespace peakwait
