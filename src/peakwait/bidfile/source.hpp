#pragma once

#include <map>

#include "peakwait/bidfile/options.hpp"
#include "peakwait/bidfile/table.hpp"

namespace peakwait {

/// The text of a cell whose value a workbook does not hold.
inline constexpr std::string_view uncalculated_formula = "a formula with no stored value";
/// The text of a cell that holds a list in JSON.
inline constexpr std::string_view nested_list = "a list";
/// A number, or a formula with no value.
bool stands_for_a_number(std::string_view cell);

/// A file's bids as a table, whatever its format was.
struct Source {
  Table table;
  std::string how;                     ///< The format, and the choices made in reading it.
  std::optional<char> delimiter = {};  ///< Of delimited text.
  std::vector<std::string> notes = {};
  std::vector<std::string> doubts = {};
  /// Columns that the format itself names, and that count unless a flag or a usual name says otherwise.
  std::string price_column = {};
  std::string quantity_column = {};
  bool is_of_pairs = false;  ///< Its names "price" and "quantity" are only assumed, from their order.
  /// The columns in which a merged cell gave its number to a later row, each with the first such row.
  std::map<Count, Count> merged_numbers = {};
  /// The cells that a workbook has as totals: by row, a first and a last column.
  std::multimap<Count, std::pair<Count, Count>> totals = {};
};

/// Tells the format by the content: compressed or not, and an archive, a workbook, JSON or delimited text.
Source open_source(std::string bytes, const ReadOptions& options);

}  // namespace peakwait
