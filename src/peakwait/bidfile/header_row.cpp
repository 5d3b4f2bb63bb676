#include "peakwait/bidfile/header_row.hpp"

#include <algorithm>
#include <set>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/source.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

constexpr Count most_title_rows = 100;

bool is_by_position(std::string_view spec) {
  return std::ranges::all_of(split(spec, ','),
                             [](std::string_view part) { return as_position(part).has_value(); });
}

bool has_number(const Table& table, Count row) { return !columns_where(table, row, is_number).empty(); }

/// ",0,1": an index column, and columns that pandas has numbered.
bool is_pandas_header(const Table& table, Count row) {
  for (Count column = 1; column < table.width(row); ++column) {
    if (table.cell(row, column) != std::to_string(column - 1)) return false;
  }
  return table.cell(row, 0).empty();
}

/// A mistyped first price must be reported, and not passed over as a header.
bool looks_like_a_bid(const Table& table, Count row, const ReadOptions& options) {
  const Count column = std::max<Count>(as_position(options.price_column).value_or(1), 1) - 1;
  const std::string_view price = table.cell(row, column);
  const bool one_word = !price.empty() && price.find(' ') == std::string_view::npos;
  const std::size_t first_digit = price.find_first_of("0123456789");
  // "V1" above a plain number is a name, as R gives them.
  const bool is_numbered_name = first_digit == 1 && !words_of(price).empty() &&
                                as_position(price.substr(1)).value_or(forever) <= column + 1 &&
                                row + 1 < table.rows() && is_number(table.cell(row + 1, column));
  return has_number(table, row) || first_digit == 0 ||
         (one_word && (is_missing(price) || (first_digit == 1 && !is_numbered_name)));
}

/// "Anna,n/a" or "Anna,5O" above "Ben,5" is no header.
bool is_a_bid_without_its_number(const Table& table, Count row, Count bid_below) {
  const std::vector<Count> numbers = columns_where(table, bid_below, is_number);
  return !numbers.empty() && std::ranges::all_of(numbers, [&](Count column) {
    const std::string_view cell = table.cell(row, column);
    const bool mistyped =
        cell.find_first_of("0123456789") == 0 && cell.find(' ') == std::string_view::npos && column > 0;
    return !cell.empty() && (is_missing(cell) || mistyped);
  });
}

}  // namespace

bool names_price(std::string_view cell, const ReadOptions& options) {
  const std::string& spec = options.price_column;
  if (is_by_position(spec)) return is_usual(cell, Role::price);
  const auto is_it = [name = folded(cell)](std::string_view wanted) { return name == folded(wanted); };
  return !cell.empty() && (is_it(spec) || std::ranges::any_of(split(spec, ','), is_it));
}

bool names_bidder(std::string_view cell) { return is_usual(cell, Role::bidder); }

std::optional<Count> find_header(const Table& table, const ReadOptions& options) {
  if (table.has_own_header()) return 0;
  const Count rows = std::min(table.rows(), most_title_rows);
  std::optional<Count> header;
  Count price = 0;
  const bool by_name = !options.price_column.empty() && !is_by_position(options.price_column);
  for (Count row = 0; row < rows; ++row) {
    if (header && is_number(table.cell(row, price))) break;  // The bids have begun.
    const auto prices = columns_where(table, row, [&](auto cell) { return names_price(cell, options); });
    if (prices.empty() || (!by_name && has_number(table, row))) continue;
    // A title such as "Bids" can itself be a usual name.
    if (header && row != *header + 1 && table.width(row) <= table.width(*header)) continue;
    header = row;
    price = prices.front();
  }
  for (Count row = 0; row < rows && !header; ++row) {
    if (is_pandas_header(table, row)) return row;
    if (!looks_like_a_bid(table, row, options)) continue;
    Count first = row;
    while (first > 0 && is_a_bid_without_its_number(table, first - 1, row)) --first;
    return first > 0 ? std::optional(first - 1) : std::nullopt;
  }
  return header;
}

bool has_price_header(const Table& table, const ReadOptions& options) {
  const auto header = find_header(table, options);
  if (!header) return false;
  // A cover sheet may be headed "Bids" too, but has no price below that.
  return std::ranges::any_of(
      columns_where(table, *header, [&](auto cell) { return names_price(cell, options); }),
      [&](Count column) {
        for (Count row = *header + 1; row < std::min(table.rows(), *header + most_title_rows); ++row) {
          if (stands_for_a_number(table.cell(row, column))) return true;
        }
        return false;
      });
}

bool repeats_the_header(const Table& table, const Columns& columns, Count row) {
  if (!columns.header_row || table.has_own_header()) return false;
  const auto agrees_with = [&](Count earlier) {
    return [&table, row, earlier](Count column) {
      return table.cell(row, column) == table.cell(earlier, column);
    };
  };
  for (Count earlier = *columns.header_row; earlier >= 0; --earlier) {
    const auto agrees = agrees_with(earlier);
    if (!agrees(columns.price)) continue;
    // The other cells of a header may change, as its date does, but no column that is read may have moved.
    if (earlier == columns.header_row && !is_number(table.cell(row, columns.price))) {
      if (std::ranges::all_of(columns.used(), agrees)) return true;
    } else {
      bool same = table.width(row) == table.width(earlier);
      for (Count column = 0; same && column < table.width(row); ++column) same = agrees(column);
      if (same) return true;
    }
  }
  return false;
}

bool starts_another_table(const Table& table, const Columns& columns, Count row) {
  if (!columns.header_row || table.has_own_header() || row + 1 == table.rows() ||
      is_number(table.cell(row, columns.price)) || is_missing(table.cell(row, columns.price)))
    return false;
  std::set<std::string_view> above_numbers;
  std::set<std::string_view> names_in_use;
  for (const Count column : columns.used()) names_in_use.insert(table.cell(*columns.header_row, column));
  for (Count column = 0; column < table.width(row); ++column) {
    const std::string_view name = table.cell(row, column);
    const std::string_view below = table.cell(row + 1, column);
    if (is_missing(name) || is_number(name) || name == below) continue;
    if (!below.empty() && (names_in_use.contains(name) || name == table.cell(*columns.header_row, column)))
      return true;
    if (is_number(below)) above_numbers.insert(name);
  }
  // Just below the header, such a row gives the units.
  return above_numbers.size() > 1 && row > columns.first_row;
}

std::string column_for_flag(const Table& table, const Columns& columns, Count column) {
  const std::string_view name = columns.header_row ? table.cell(*columns.header_row, column) : "";
  const bool is_usable =
      !name.empty() && name.find('=') == std::string_view::npos && !name.starts_with('-') &&
      !is_number(name) &&
      columns_where(table, *columns.header_row, [&](auto cell) { return cell == name; }).size() == 1;
  return is_usable ? std::string(name) : std::to_string(column + 1);
}

std::string where_flag(const Table& table, const Columns& columns, Count column, std::string_view value,
                       bool keeps) {
  return "--where " +
         shell_word(column_for_flag(table, columns, column) + (keeps ? "=" : "!=") + std::string(value));
}

}  // namespace peakwait
