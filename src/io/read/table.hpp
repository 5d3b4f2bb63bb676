#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "exact/count.hpp"

namespace peakwait {

/// The delimiter of a file with one column.
inline constexpr char no_delimiter = '\0';

inline constexpr Count max_cells = 100'000'000;

/// Delimited text, split. Cells are trimmed; empty rows, and empty cells at the end of a row, are dropped.
class Table {
 public:
  Table(std::string_view text, char delimiter);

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
};

}  // namespace peakwait
