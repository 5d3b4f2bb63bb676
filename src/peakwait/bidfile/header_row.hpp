#pragma once

#include "peakwait/bidfile/columns.hpp"

namespace peakwait {

/// The row that names the columns, below any titles. Nothing if the bids begin without one.
std::optional<Count> find_header(const Table& table, const ReadOptions& options);

template <class Predicate>
std::vector<Count> columns_where(const Table& table, Count row, const Predicate& matches) {
  std::vector<Count> found;
  for (Count column = 0; column < table.width(row); ++column) {
    if (matches(table.cell(row, column))) found.push_back(column);
  }
  return found;
}

}  // namespace peakwait
