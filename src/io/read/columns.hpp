#pragma once

#include <optional>

#include "io/read/options.hpp"
#include "io/read/table.hpp"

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
};

/// Finds the header and each column's role. Where that would be a guess, throws and names the flag.
Columns find_columns(const Table& table, const ReadOptions& options);

/// Whether a header cell names the price: by `--price-column`, or else by a usual name.
bool names_price(std::string_view cell, const ReadOptions& options);

/// A column as messages call it: its name in quotes, or "column 2".
std::string column_title(const Table& table, const Columns& columns, Count column);

}  // namespace peakwait
