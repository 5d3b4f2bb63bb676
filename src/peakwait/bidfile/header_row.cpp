#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/columns.hpp"

namespace peakwait {
namespace {

bool is_by_position(std::string_view spec) {
  return std::ranges::all_of(split(spec, ','), [](auto part) { return as_position(part).has_value(); });
}

bool has_number(const Table& table, Count row) { return !table.columns_where(row, is_number).empty(); }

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
  const std::size_t first_digit = price.find_first_of("0123456789");
  if (has_number(table, row) || first_digit == 0) return true;
  if (price.empty() || price.find(' ') != std::string_view::npos) return false;
  if (first_digit != 1) return is_missing(price);
  // "V1" above a plain number is a name, as R gives them.
  return words_of(price).empty() || as_position(price.substr(1)).value_or(forever) > column + 1 ||
         row + 1 == table.rows() || !is_number(table.cell(row + 1, column));
}

/// "Anna,", "Anna,n/a" or "Anna,5O" above "Ben,5" is no header or title. As a row it is reported.
bool is_a_bid_without_its_number(const Table& table, Count row, Count bid_below) {
  const std::vector<Count> numbers = table.columns_where(bid_below, is_number);
  return !numbers.empty() && std::ranges::all_of(numbers, [&](Count column) {
    const std::string_view cell = table.cell(row, column);
    const bool mistyped =
        cell.find_first_of("0123456789") == 0 && cell.find(' ') == std::string_view::npos && column > 0;
    return cell.empty() ? column >= table.width(row) && table.was_padded(row) : is_missing(cell) || mistyped;
  });
}

}  // namespace

bool names_price(std::string_view cell, const ReadOptions& options) {
  const std::string& spec = options.price_column;
  if (is_by_position(spec)) return is_usual(cell, Role::price);
  const auto is_it = [name = folded(cell)](std::string_view wanted) { return name == folded(wanted); };
  return !cell.empty() && (is_it(spec) || std::ranges::any_of(split(spec, ','), is_it));
}

std::optional<Count> find_header(const Table& table, const ReadOptions& options) {
  if (table.has_own_header()) return 0;
  const auto rows = table.rows_from(0, 100);
  std::optional<Count> header;
  Count price = 0;
  for (const Count row : rows) {
    if (header && is_number(table.cell(row, price))) break;  // The bids have begun.
    const auto prices = table.columns_where(row, [&](auto cell) { return names_price(cell, options); });
    if (prices.empty() || (is_by_position(options.price_column) && has_number(table, row))) continue;
    // A title such as "Bids" can itself be a usual name.
    if (header && row != *header + 1 && table.width(row) <= table.width(*header)) continue;
    header = row;
    price = prices.front();
  }
  if (header) return header;
  for (const Count row : rows) {
    if (is_pandas_header(table, row)) return row;
    if (!looks_like_a_bid(table, row, options)) continue;
    Count first = row;
    while (first > 0 && is_a_bid_without_its_number(table, first - 1, row)) --first;
    return first > 0 ? std::optional(first - 1) : std::nullopt;
  }
  return std::nullopt;
}

bool Columns::repeats_the_header(Count row) const {
  for (Count earlier = header_row.value_or(-1); earlier >= 0 && !table.has_own_header(); --earlier) {
    const auto agrees = [&](Count column) { return table.cell(row, column) == table.cell(earlier, column); };
    if (!agrees(price())) continue;
    // The other cells of a header may change, as its date does, but no column that is read may have moved.
    const bool is_header = earlier == header_row && !is_number(table.cell(row, price()));
    const auto all = std::views::iota(Count{0}, std::max(table.width(row), table.width(earlier)));
    if (is_header ? std::ranges::all_of(used(), agrees) : std::ranges::all_of(all, agrees)) return true;
  }
  return false;
}

bool Columns::is_another_header(Count row) const {
  if (!header_row || table.has_own_header() || row + 1 == table.rows() ||
      is_number(table.cell(row, price())) || is_missing(table.cell(row, price())))
    return false;
  std::set<std::string_view> above_numbers;
  std::set<std::string_view> names_in_use;
  for (const Count column : used()) names_in_use.insert(name(column));
  for (Count column = 0; column < table.width(row); ++column) {
    const std::string_view cell = table.cell(row, column);
    const std::string_view below = table.cell(row + 1, column);
    if (is_missing(cell) || is_number(cell) || cell == below) continue;
    if (!below.empty() && (names_in_use.contains(cell) || cell == name(column))) return true;
    if (is_number(below)) above_numbers.insert(cell);
  }
  return above_numbers.size() > 1 && row > first_row;  // Just below the header, such a row gives the units.
}

}  // namespace peakwait
