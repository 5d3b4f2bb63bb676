#pragma once

#include "peakwait/bidfile/columns.hpp"

// Refusals whose cause takes some looking for. Each offers a flag only after checking it against the table.

namespace peakwait {

/// For a message: the column of numbers whose name is most like a bid's price. Empty if there is none.
std::string offer_of_a_price(const Table& table, const Columns& columns);
/// For a message: `--sheet`, if the first record holds a list.
std::string offer_of_a_list(const Table& table);
/// For a message: `--skip-invalid`, unless it would skip every row for this column.
std::string offer_to_skip(const Table& table, const Columns& columns, Count column);

/// Throws if the row is the header of another table.
void refuse_another_table(const Table& table, const Columns& columns, Count row);
[[noreturn]] void refuse_wide_row(const Table& table, const Columns& columns, Count row);
[[noreturn]] void refuse_where(const Table& table, const Columns& columns);

}  // namespace peakwait
