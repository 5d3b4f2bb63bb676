#pragma once

#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/bidfile/dialect.hpp"

namespace peakwait {

/// What came of a table's rows.
struct RowsRead {
  BidFile file;
  std::vector<bool> is_kept;  ///< For each row of the table, whether it gave a bid.
  Count totals_skipped = 0;
  Count headers_skipped = 0;
  Count outbid = 0;                   ///< Rows left out by `--keep highest`.
  std::string currency_word = {};     ///< A word beside every price that was taken for a currency.
  std::string unit_word = {};         ///< A word after every quantity that was taken for its unit.
  bool has_curve_per_bidder = false;  ///< How `--cumulative` was read.
};

/// Turns the rows into books. Throws `InputError` with the row and the cause.
RowsRead read_rows(const Table& table, const Columns& columns, NumberStyle style, const ReadOptions& options);

}  // namespace peakwait
