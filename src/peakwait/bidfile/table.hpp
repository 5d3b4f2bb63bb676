#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "peakwait/bidfile/text.hpp"

namespace peakwait {

/// The delimiter of a file with one column.
inline constexpr char no_delimiter = '\0';

inline constexpr Count max_cells = 100'000'000;

/// Rows of cells. Cells are trimmed; empty rows, and empty cells at the end of a row, are dropped.
class Table {
 public:
  /// Splits delimited text.
  Table(std::string_view text, char delimiter);

  /// What a message calls a row.
  enum class Rows { of_text, of_a_sheet, of_records };
  /// An empty table, to be filled from left to right and row by row.
  explicit Table(Rows rows) : rows_are_(rows), is_delimited_(false) {}
  void put(Count column, std::string_view text);
  /// The format says that this is a number, so its decimal mark is a point whatever the other cells have.
  void put_number(Count column, std::string_view text);
  void end_row_numbered(Count line);
  /// Ends a first row that the format says is the header.
  void end_header();

  [[nodiscard]] Count rows() const { return std::ssize(rows_) - 1; }
  [[nodiscard]] Count width(Count row) const {
    return at(rows_, row + 1).first_cell - at(rows_, row).first_cell;
  }
  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(Count row, Count column) const;
  /// Whether empty cells were dropped from its end.
  [[nodiscard]] bool was_padded(Count row) const { return at(padded_, row); }
  /// Where the row starts in its file.
  [[nodiscard]] Count line(Count row) const { return at(rows_, row).line; }
  /// "line 3", "row 3" or "record 3".
  [[nodiscard]] std::string place(Count line) const;
  [[nodiscard]] LineError fault(Count row, const std::string& cause) const {
    return {place(line(row)), cause};
  }

  [[nodiscard]] bool holds_number(Count row, Count column) const;
  [[nodiscard]] bool has_own_header() const { return has_own_header_; }
  [[nodiscard]] bool is_delimited() const { return is_delimited_; }

 private:
  struct Row {
    std::uint32_t first_cell;
    std::uint32_t line;
  };
  void end_row();

  std::string cells_;  // Every cell's text, end to end: a string for each would triple the memory.
  std::vector<std::uint32_t> cell_starts_ = {0};
  std::vector<Row> rows_ = {{0, 0}};  // The last is the row being read.
  std::vector<bool> padded_;
  std::vector<bool> is_number_;  // By cell, as far as the last that is.
  Rows rows_are_ = Rows::of_text;
  bool is_delimited_ = true;
  bool has_own_header_ = false;
};

}  // namespace peakwait
