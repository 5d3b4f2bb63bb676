#pragma once

#include <optional>

#include "peakwait/bidfile/options.hpp"
#include "peakwait/bidfile/table.hpp"

namespace peakwait {

/// Where the bids are in a table. Columns count from 0.
struct Columns {
  std::optional<Count> header_row;
  Count first_row = 0;
  Count width = 0;
  Count price = 0;
  std::optional<Count> quantity;
  std::optional<Count> bidder;
  std::optional<Count> budget;
  std::optional<Count> each;
  std::optional<Count> supply;
  std::vector<std::pair<Count, std::string>> where;
  std::vector<std::pair<Count, std::string>> where_not;

  struct Bid {
    Count price;
    std::optional<Count> quantity;
  };
  std::vector<Bid> more_bids = {};  ///< Where a row has several.

  [[nodiscard]] std::vector<Bid> bids() const;
  /// The prices, quantities, budgets and supplies.
  [[nodiscard]] std::vector<Count> of_numbers() const;
  /// Those, and the columns that name or pick rows.
  [[nodiscard]] std::vector<Count> used() const;
  [[nodiscard]] bool uses(Count column) const;
};

/// Finds the header and each column's role. Where that would be a guess, throws and names the flag.
Columns find_columns(const Table& table, const ReadOptions& options);

/// Whether a header cell names the price: by `--price-column`, or else by a usual name.
bool names_price(std::string_view cell, const ReadOptions& options);

bool names_bidder(std::string_view cell);
bool has_price_header(const Table& table, const ReadOptions& options);

/// Whether a row says again what the header or a title above it said, as where files were joined.
bool repeats_the_header(const Table& table, const Columns& columns, Count row);
bool matches_where(const Table& table, const Columns& columns, Count row);
/// Whether the header itself matches a `--where`, as in a file of several tables whose rows are tagged.
bool where_picks_a_table(const Table& table, const Columns& columns);

/// A column as messages call it: its name in quotes, or "column 2".
std::string column_title(const Table& table, const Columns& columns, Count column);

}  // namespace peakwait
