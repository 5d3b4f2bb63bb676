#pragma once

#include "peakwait/bidfile/book.hpp"
#include "peakwait/bidfile/table.hpp"

// A quantity is cumulative if it is the total demand at its price or higher: each bidder's own, or
// everyone's.

namespace peakwait {

/// Turns cumulative quantities into what each price adds. If they are not cumulative, throws with the rows.
void take_differences(Book& book, bool by_bidder, const Table& table, const std::vector<Count>& row_of_bid);

/// A note, if what is read as a curve for each bidder could also be one curve.
std::optional<std::string> doubt_about_whose_curve(const std::vector<Book>& books);

bool is_cumulative(const Book& book, bool by_bidder);
bool has_several_bids_of_one_bidder(const Book& book);

/// Whether the quantity rises as the price falls, from bid to bid, too steadily for chance.
bool looks_cumulative(const std::vector<Book>& books);

}  // namespace peakwait
