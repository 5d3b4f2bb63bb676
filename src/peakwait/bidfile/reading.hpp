#pragma once

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/rows.hpp"

namespace peakwait {

/// A table that has been read, for those who look it over afterwards.
struct TableReading {
  const Table& table;
  const Columns& columns;
  DecimalMark mark;
  const RowsRead& read;
  const ReadOptions& options;
  /// The bidder column, or else one with a name such as "user".
  std::optional<Count> likely_bidder = columns.bidder;

  [[nodiscard]] std::string_view name(Count column) const {
    return columns.header_row ? table.cell(*columns.header_row, column) : "";
  }
  [[nodiscard]] std::string title(Count column) const { return column_title(table, columns, column); }
  /// Empty without `--each`.
  [[nodiscard]] std::string_view auction_of(Count row) const {
    return columns.each ? table.cell(row, *columns.each) : "";
  }

  [[nodiscard]] std::optional<Rational> number(Count row, Count column) const try {
    const auto found = read_cell_with_word(table.cell(row, column),
                                           table.holds_number(row, column) ? DecimalMark::point : mark);
    return found ? std::optional(found->value) : std::nullopt;
  } catch (const TooLarge&) {
    return std::nullopt;
  }

  /// Calls `visit` with each unused column, and the rows that gave a bid and reach as far as that column. So
  /// the work follows the number of cells, however wide the header is.
  template <class Visit>
  void for_each_unused(const Visit& visit) const {
    std::vector<bool> is_used(static_cast<std::size_t>(columns.width));
    for (const Count column : columns.used()) {
      if (column < columns.width) at(is_used, column) = true;
    }
    std::optional<std::vector<Count>> rows;
    for (Count column = 0; column < columns.width; ++column) {
      if (at(is_used, column)) continue;
      if (!rows) rows = kept_rows();
      std::erase_if(*rows, [&](Count row) { return table.width(row) <= column; });
      visit(column, *rows);
    }
  }

  [[nodiscard]] std::vector<Count> kept_rows() const {
    std::vector<Count> rows;
    for (Count row = columns.first_row; row < table.rows(); ++row) {
      if (at(read.is_kept, row)) rows.push_back(row);
    }
    return rows;
  }
};

}  // namespace peakwait
