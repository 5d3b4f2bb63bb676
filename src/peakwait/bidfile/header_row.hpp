#pragma once

#include "peakwait/bidfile/columns.hpp"

namespace peakwait {

/// The row that names the columns, below any titles. Nothing if the bids begin without one.
std::optional<Count> find_header(const Table& table, const ReadOptions& options);

/// Whether a row among the bids is the header of other columns: it has text for a price, and it repeats a
/// name of the first header or has several names above numbers.
bool starts_another_table(const Table& table, const Columns& columns, Count row);

/// What picks this column in a flag: its name if that would work, and otherwise its position.
std::string column_for_flag(const Table& table, const Columns& columns, Count column);
/// "--where side=bid", ready for a shell.
std::string where_flag(const Table& table, const Columns& columns, Count column, std::string_view value,
                       bool keeps = true);

template <class Predicate>
std::vector<Count> columns_where(const Table& table, Count row, const Predicate& matches) {
  std::vector<Count> found;
  for (Count column = 0; column < table.width(row); ++column) {
    if (matches(table.cell(row, column))) found.push_back(column);
  }
  return found;
}

}  // namespace peakwait
