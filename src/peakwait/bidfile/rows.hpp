#pragma once

#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/bidfile/dialect.hpp"
#include "peakwait/bidfile/source.hpp"

namespace peakwait {

/// Which bids make up one curve of demand.
enum class Curves { one, by_bidder, by_row };

/// What came of a table's rows.
struct RowsRead {
  BidFile file;
  std::vector<bool> is_kept;  ///< For each row of the table, whether it gave a bid, even one that was raised.
  Count totals_skipped = 0;
  Count headers_skipped = 0;
  Count outbid = 0;                ///< Rows left out by `--keep highest`.
  std::string currency_word = {};  ///< A word beside every price that was taken for a currency.
  std::string unit_word = {};      ///< A word after every quantity that was taken for its unit.
  std::vector<std::string> doubts = {};
  Curves curves = Curves::one;
  /// For each book, if a row has several bids or a flag needs it.
  std::vector<std::vector<Count>> row_of_bid = {};
};

/// Turns the rows into books. Throws `InputError` with the row and the cause.
RowsRead read_rows(const Source& source, const Columns& columns, NumberStyle style,
                   const ReadOptions& options);

}  // namespace peakwait
