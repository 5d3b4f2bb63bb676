#pragma once

#include <map>
#include <set>

#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/bidfile/table.hpp"

namespace peakwait {

/// A file's bids as a table, whatever its format was.
struct Source {
  Table table;
  std::string how;       ///< The format, and the choices made in reading it.
  char delimiter = ',';  ///< Outside text too, a bare 1.234 has decimals as it has in a CSV.
  std::vector<std::string> notes = {};
  std::vector<std::string> doubts = {};
  bool is_of_pairs = false;  ///< Its names "price" and "quantity" are only assumed, from their order.
  /// The columns in which a merged cell gave its number to a later row, each with the first such row.
  std::map<Count, Count> merged_numbers = {};
  std::set<std::pair<Count, Count>> totals = {};  ///< The cells that a workbook has as such: line and column.
};

/// The files of a zip or tar, by name.
using Archive = std::map<std::string, std::string>;

inline constexpr const char* other_kind_of_workbook =
    "it is a workbook of a kind that is not read, or has a password; save the sheet as CSV or .xlsx";

/// Tells the format by the content: compressed or not, and an archive, a workbook, JSON or delimited text.
/// The options lose a `--sheet` that chose a file, and gain any columns that the format itself names.
Source open_source(std::string bytes, ReadOptions& options, int layers_of_packing = 0);

Source delimited_source(std::string_view text, const ReadOptions& options);
/// JSON or JSON Lines. Nothing for other text.
std::optional<Source> json_source(std::string_view text, ReadOptions& options);
/// The sheet of `--sheet`, or else the visible one that names a price column.
Source workbook_source(Archive archive, const ReadOptions& options);

}  // namespace peakwait
