#pragma once

#include "peakwait/bidfile/reading.hpp"

// No list of names is ever complete, so these look at what a reading leaves out.

namespace peakwait {

/// Where budgets stand on only some rows and no column is known to name the bidders: a column that must. Each
/// of its values has a budget on just one row.
std::optional<Count> column_behind_budgets(const Table& table, const Columns& columns);

/// A sentence for each doubt that could change an answer, with the flag that settles it.
std::vector<std::string> doubts_about(const TableReading& reading, NumberStyle style);

}  // namespace peakwait
