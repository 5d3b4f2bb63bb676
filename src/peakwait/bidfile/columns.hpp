#pragma once

#include <set>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/table.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {

/// Where the bids are in a table. Columns count from 0.
struct Columns {
  struct Test {
    Count column;
    std::string value;
    bool keeps;
  };

  const Table& table;
  std::optional<Count> header_row = {};
  Count first_row = 0;
  Count width = 0;
  std::vector<Count> prices = {};      ///< A row may have several bids.
  std::vector<Count> quantities = {};  ///< One for each price, or none.
  std::optional<Count> bidder = {};
  std::optional<Count> budget = {};
  std::optional<Count> each = {};
  std::optional<Count> supply = {};
  std::vector<Test> where = {};
  std::optional<Count> likely_bidder = {};  ///< `bidder`, or else a column with a name such as "user".

  [[nodiscard]] Count price() const { return prices.front(); }
  [[nodiscard]] std::optional<Count> quantity(std::size_t bid = 0) const {
    return quantities.empty() ? std::nullopt : std::optional(quantities[bid]);
  }
  /// The prices, quantities, budgets and supplies.
  [[nodiscard]] std::vector<Count> of_numbers() const;
  /// Those, and the columns that name or pick rows, perhaps but for those that only drop some.
  [[nodiscard]] std::set<Count> used(bool to_drop_rows = true) const;

  [[nodiscard]] auto rows() const { return table.rows_from(first_row); }
  [[nodiscard]] bool matches_where(Count row) const;
  /// Whether `--where` drops a row as part of another table, in a file whose header and rows are tagged.
  [[nodiscard]] bool is_of_another_table(Count row) const;
  /// Whether a row says again what the header or a title above it said, as where files were joined.
  [[nodiscard]] bool repeats_the_header(Count row) const;
  /// Whether it has text for a price, and repeats a name of the header or has several names above numbers.
  [[nodiscard]] bool is_another_header(Count row) const;

  [[nodiscard]] std::string_view name(Count column) const {
    return header_row ? table.cell(*header_row, column) : "";
  }
  /// A column as messages call it: its name in quotes, or "column 2".
  [[nodiscard]] std::string title(Count column) const;
  /// What picks it in a flag, ready for a shell: its name if that would work, or else its position.
  [[nodiscard]] std::string in_a_flag(Count column, const std::string& suffix = "") const;
};

/// Finds the header and each column's role. Where that would be a guess, throws and names the flag.
Columns find_columns(const Table& table, const ReadOptions& options);

/// Whether a header cell names the price: by `--price-column`, or else by a usual name.
bool names_price(std::string_view cell, const ReadOptions& options);
/// The row that names the columns, below any titles. Nothing if the bids begin without one.
std::optional<Count> find_header(const Table& table, const ReadOptions& options);

}  // namespace peakwait
