#pragma once

#include "peakwait/bidfile/rows.hpp"

// A quantity is cumulative if it is the total demand at its price or higher, on its own curve.

namespace peakwait {

/// Whose curves the bids would be, if they were cumulative.
Curves curves_of(const Columns& columns, const std::vector<Book>& books);

/// Turns cumulative quantities into what each price adds. If they are not cumulative, throws with the rows.
void take_differences(RowsRead& read, const Table& table);

bool is_cumulative(const RowsRead& read, Curves curves);

/// Whether the quantity rises as the price falls, from bid to bid, too steadily for chance.
bool looks_cumulative(const RowsRead& read);

}  // namespace peakwait
