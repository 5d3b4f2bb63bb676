#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <span>

#include "peakwait/bidfile/cumulative.hpp"
#include "peakwait/bidfile/doubts.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/source.hpp"

namespace peakwait {
namespace {

/// By its first rows: mostly numbers, and not the number of each row.
bool holds_amounts(const TableReading& reading, Count column, const std::vector<Count>& rows) {
  Count numbers = 0;
  Count others = 0;
  bool counts_up = true;
  std::optional<Count> offset;
  for (const Count row : rows) {
    const std::string_view cell = reading.table.cell(row, column);
    if (is_missing(cell) || cell == reading.name(column)) continue;
    const bool has_unit = cell.find_first_of("0123456789") == 0 && cell.find(' ') != std::string_view::npos;
    ++(stands_for_a_number(cell) || (has_unit && reading.number(row, column)) ? numbers : others);
    const auto position = as_position(cell);
    if (position && !offset) offset = *position - row;
    counts_up = counts_up && position && *position - row == offset;
    if (numbers + others == 200) break;
  }
  const bool is_index = counts_up && (numbers >= 8 || (column == 0 && reading.name(column).empty()));
  return numbers > others && !is_index && !names_a_label(reading.name(column));
}

/// "price2" beside "price1". The flags list the whole family, each price with the quantity of its number.
std::optional<std::string> further_bids(const TableReading& reading, const std::vector<Count>& amounts) {
  const Columns& columns = reading.columns;
  const Numbered first = as_numbered(reading.name(columns.price));
  std::string of_quantities = columns.quantity ? as_numbered(reading.name(*columns.quantity)).family : "";
  std::vector<Count> further;
  std::map<std::string, Count> quantity_numbered;
  for (const Count column : amounts) {
    const auto [family, number] = as_numbered(reading.name(column));
    if (family.empty()) continue;
    if (family == first.family && number != first.number) further.push_back(column);
    if (of_quantities.empty() && reading.options.quantity_column.empty() && number == first.number &&
        (is_usual(family, Role::quantity) || is_usual(family, Role::likely_quantity)))
      of_quantities = family;
    if (family == of_quantities) quantity_numbered.emplace(number, column);
  }
  if (further.empty()) return std::nullopt;
  std::vector<Columns::Bid> bids = columns.bids();
  for (const Count column : further) bids.push_back({column, {}});
  std::vector<Count> prices;
  std::vector<Count> quantities;
  for (auto [price, quantity] : bids) {
    const auto partner = quantity_numbered.find(as_numbered(reading.name(price)).number);
    if (!quantity && partner != quantity_numbered.end()) quantity = partner->second;
    prices.push_back(price + 1);
    if (quantity) quantities.push_back(*quantity + 1);
  }
  std::string flags = fmt::format("--price-column {}", fmt::join(prices, ","));
  if (quantities.size() == prices.size()) {
    flags += fmt::format(" --quantity-column {}", fmt::join(quantities, ","));
  } else if (columns.quantity) {
    flags += ", with a quantity column for each or --quantity-column none";
  }
  return fmt::format("{} is not used. If it holds further bids, list every such column, as in {}.",
                     reading.title(further.front()), flags);
}

std::string numbers_left_out(const TableReading& reading, const std::vector<Count>& amounts) {
  std::vector<std::string> titles;
  std::vector<std::string> flags;
  for (const Count column : std::span(amounts).first(std::min<std::size_t>(amounts.size(), 8))) {
    titles.push_back(reading.title(column));
    flags.push_back(fmt::format("--quantity-column {}", column + 1));
  }
  if (titles.size() < amounts.size())
    titles.push_back(fmt::format("and {} more", amounts.size() - titles.size()));
  return fmt::format(
      "Each row counts as one copy, but {} {} numeric and unused. Give {} for a quantity, "
      "--price-column if it is the real price, or --quantity-column none.",
      fmt::join(titles, ", "), titles.size() == 1 ? "is" : "are", fmt::join(flags, " or "));
}

/// Whether, in the first rows and to within 1%, one column is the price times another.
bool is_worth_of(const TableReading& reading, Count worth, Count quantity, const std::vector<Count>& rows) {
  return std::ranges::all_of(std::span(rows).first(std::min<std::size_t>(rows.size(), 20)), [&](Count row) {
    const Rational stated = reading.number(row, worth).value_or(0);
    const Rational product =
        reading.number(row, reading.columns.price).value_or(0) * reading.number(row, quantity).value_or(0);
    return 99 * stated <= 100 * product && 99 * product <= 100 * stated;
  });
}

/// A usual name can mislead: a "count" may be of orders, and a "volume" of money.
void require_no_rival(const TableReading& reading, Count rival, const std::vector<Count>& rows) {
  const std::optional<Count> quantity = reading.columns.quantity;
  const std::string_view name = reading.name(rival);
  if (!quantity || !reading.options.quantity_column.empty() ||
      !(is_usual(name, Role::likely_quantity) ||
        folded(name.substr(0, name.find_first_of("(["))) == "amount") ||
      is_worth_of(reading, rival, *quantity, rows))
    return;
  if (folded(reading.name(*quantity)) != "count" && !is_worth_of(reading, *quantity, rival, rows)) return;
  throw InputError(fmt::format(
      "both {} and {} could be the quantity; choose with --quantity-column {} or --quantity-column {}",
      reading.title(rival), reading.title(*quantity), rival + 1, *quantity + 1));
}

std::optional<std::string> running_total(const TableReading& reading) {
  const Columns& columns = reading.columns;
  if (!columns.quantity || reading.options.cumulative || reading.options.price_is_total) return std::nullopt;
  const bool by_name =
      std::ranges::any_of(words_of(reading.name(*columns.quantity)), [](const std::string& word) {
        return word.starts_with("cum") || word.starts_with("kum") || word.starts_with("accum") ||
               word.starts_with("acum") || word == "running";
      });
  if (!by_name && !looks_cumulative(reading.read)) return std::nullopt;
  const bool flag_works = is_cumulative(reading.read, reading.read.curves);
  return fmt::format(
      "{} looks cumulative, but its rows were added up. If each is the total demand at its price or "
      "higher, {}give --cumulative.",
      reading.title(*columns.quantity),
      flag_works ? "" : "pick one buyers' curve with --where or --each, and ");
}

}  // namespace

std::vector<std::string> doubts_about_quantities(const TableReading& reading) {
  std::vector<Count> amounts;
  reading.for_each_unused([&](Count column, const std::vector<Count>& rows) {
    if (!holds_amounts(reading, column, rows)) return;
    require_no_rival(reading, column, rows);
    amounts.push_back(column);
  });
  std::vector<std::string> notes;
  if (const auto note = further_bids(reading, amounts)) {
    notes.push_back(*note);
  } else if (!amounts.empty() && !reading.columns.quantity && reading.options.quantity_column.empty()) {
    notes.push_back(numbers_left_out(reading, amounts));
  }
  if (const auto note = running_total(reading)) notes.push_back(*note);
  return notes;
}

}  // namespace peakwait
