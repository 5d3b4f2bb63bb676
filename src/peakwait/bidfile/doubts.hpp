#pragma once

#include "peakwait/bidfile/reading.hpp"

// No list of names is ever complete, so these look at what a reading leaves out.

namespace peakwait {

/// Where budgets stand on only some rows and no column is known to name the bidders: a column that must. Each
/// of its values has one budget, and has it on its first row.
std::optional<Count> column_behind_budgets(const Table& table, const Columns& columns);

/// A sentence for each doubt about the reading, with the flag that settles it.
std::vector<std::string> doubts_about(const TableReading& reading, NumberStyle style);

/// Those about which columns hold the bids, and what a quantity counts. Throws if two columns could be it.
std::vector<std::string> doubts_about_quantities(const TableReading& reading);
/// Those about unused columns that part the rows into sides, statuses, auctions or bidders.
std::vector<std::string> doubts_about_groups(const TableReading& reading);

}  // namespace peakwait
