#pragma once

#include "peakwait/bidfile/options.hpp"
#include "peakwait/bidfile/table.hpp"

namespace peakwait {

/// A file's bids as a table, whatever its format was.
struct Source {
  Table table;
  std::string how;                     ///< The format, and the choices made in reading it.
  std::optional<char> delimiter = {};  ///< Of delimited text.
  std::vector<std::string> notes = {};
  /// Columns that the format itself names, and that count unless a flag or a usual name says otherwise.
  std::string price_column = {};
  std::string quantity_column = {};
};

/// Tells the format by the content: compressed or not, and an archive, a workbook, JSON or delimited text.
Source open_source(std::string bytes, const ReadOptions& options);

}  // namespace peakwait
