#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <vector>

#include "peakwait/bidfile/text.hpp"

namespace peakwait {

template <class... Parts>
[[noreturn]] void refuse(fmt::format_string<Parts...> cause, Parts&&... parts) {
  throw InputError(fmt::format(cause, std::forward<Parts>(parts)...));
}

/// The delimiter of a file with one column.
inline constexpr char no_delimiter = '\0';

/// Rows of cells. Cells are trimmed; empty rows, and empty cells at the end of a row, are dropped.
class Table {
 public:
  /// Splits delimited text.
  Table(std::string_view text, char delimiter);

  /// An empty table, to be filled from left to right and row by row. It takes what a message calls a row.
  explicit Table(const char* noun) : noun_(noun), is_delimited_(false) {}
  /// If the format says that it is a number, its decimal mark is a point whatever the other cells have.
  void put(Count column, std::string_view text, bool is_number = false);
  void end_row_numbered(Count line);
  /// Ends a first row that the format says is the header.
  void end_header();

  [[nodiscard]] Count rows() const { return std::ssize(rows_) - 1; }
  [[nodiscard]] auto rows_from(Count first, Count most = max_lines) const {
    return std::views::iota(first, std::min(rows(), first + most));
  }
  [[nodiscard]] Count width(Count row) const {
    return at(rows_, row + 1).first_cell - at(rows_, row).first_cell;
  }
  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(Count row, Count column) const {
    if (column >= width(row)) return {};
    const auto index = static_cast<std::size_t>(at(rows_, row).first_cell + column);
    return {cells_.data() + cell_starts_[index], cells_.data() + cell_starts_[index + 1]};
  }
  template <class Predicate>
  [[nodiscard]] std::vector<Count> columns_where(Count row, const Predicate& matches) const {
    std::vector<Count> found;
    for (Count column = 0; column < width(row); ++column) {
      if (matches(cell(row, column))) found.push_back(column);
    }
    return found;
  }
  /// Whether empty cells were dropped from its end.
  [[nodiscard]] bool was_padded(Count row) const { return at(padded_, row); }
  /// Where the row starts in its file.
  [[nodiscard]] Count line(Count row) const { return at(rows_, row).line; }
  /// "line 3", "row 3" or "record 3".
  [[nodiscard]] std::string place(Count row) const;
  [[nodiscard]] InputError fault(Count row, const std::string& cause) const {
    return InputError{place(row) + ": " + cause};
  }

  [[nodiscard]] bool holds_number(Count row, Count column) const;
  [[nodiscard]] bool holds_any_number() const { return !is_number_.empty(); }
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
  const char* noun_ = "line";
  bool is_delimited_ = true;
  bool has_own_header_ = false;
};

}  // namespace peakwait
