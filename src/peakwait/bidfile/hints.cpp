#include "peakwait/bidfile/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/header_row.hpp"
#include "peakwait/bidfile/source.hpp"
#include "peakwait/text/choices.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

template <class Predicate>
bool holds_for_rows(Count first, Count end, const Predicate& holds) {
  for (Count row = first; row < end; ++row) {
    if (!holds(row)) return false;
  }
  return true;
}

bool has_number_before(const Table& table, const Columns& columns, Count column, Count end) {
  return !holds_for_rows(columns.first_row, std::min(end, table.rows()),
                         [&](Count row) { return !is_number(table.cell(row, column)); });
}

}  // namespace

std::string offer_of_a_price(const Table& table, const Columns& columns) {
  std::vector<std::string> usual;  // But for a number, as "bid_price_1" is.
  std::vector<std::string> of_buyers;
  std::vector<std::string> others;
  for (Count column = 0; columns.header_row && column < columns.width; ++column) {
    const std::string_view name = table.cell(*columns.header_row, column);
    const std::vector<std::string> words = words_of(name);
    const bool buys = std::ranges::any_of(words, means_buying);
    const auto asks = [](const std::string& word) { return means_selling(word) && !word.starts_with("off"); };
    if ((!buys && std::ranges::any_of(words, asks)) ||
        !has_number_before(table, columns, column, columns.first_row + 100))
      continue;
    if (is_usual(as_numbered(name).family, Role::price)) usual.emplace_back(name);
    (buys ? of_buyers : others).emplace_back(name);
  }
  auto offer = nearest_choice(usual, "price");
  if (!offer) offer = nearest_choice(of_buyers, "price");
  if (!offer) offer = usual.empty() ? nearest_choice(others, "price") : usual.front();
  return offer ? "; the nearest is " + in_quotes(*offer) : "";
}

std::string offer_of_a_list(const Table& table) {
  if (!table.has_own_header() || table.rows() < 2) return "";
  const auto lists = columns_where(table, 1, [](std::string_view cell) { return cell == nested_list; });
  if (lists.empty()) return "";
  return "; if the bids are in a list within each record, name it, as in --sheet " +
         shell_word(table.cell(0, lists.front()));
}

std::string offer_to_skip(const Table& table, const Columns& columns, Count column) {
  if (has_number_before(table, columns, column, table.rows())) return "; --skip-invalid skips such rows";
  const bool has_spaces =
      columns.width == 1 && table.cell(table.rows() - 1, 0).find(' ') != std::string_view::npos;
  return has_spaces ? "; spaces do not part columns, which need a comma or a tab"
                    : "; no row has a number in that column";
}

void refuse_another_table(const Table& table, const Columns& columns, Count row) {
  if (!starts_another_table(table, columns, row)) return;
  std::string remedy = "put each table in a file of its own";
  for (Count column = table.width(row) - 1; column >= 0; --column) {
    const std::string_view tag = table.cell(*columns.header_row, column);
    if (!tag.empty() && tag != table.cell(row, column) && tag != table.cell(row + 1, column) &&
        row > columns.first_row &&
        holds_for_rows(columns.first_row, row, [&](Count above) { return table.cell(above, column) == tag; }))
      remedy = "add " + where_flag(table, columns, column, tag) + " to keep only the first table";
  }
  throw InputError("another header starts here, with other columns; " + remedy);
}

void refuse_wide_row(const Table& table, const Columns& columns, Count row) {
  const bool all_have_one_more = holds_for_rows(
      columns.first_row, table.rows(), [&](Count each) { return table.width(each) == columns.width + 1; });
  throw InputError(
      fmt::format("it has {} cells, but the header has {}; {}quote any cell that holds the delimiter",
                  table.width(row), columns.width,
                  all_have_one_more ? "every row has one more, so give the header the name that it lacks (R "
                                      "leaves out the first), or else "
                                    : ""));
}

void refuse_where(const Table& table, const Columns& columns) {
  for (const auto& [column, wanted] : columns.where) {
    std::set<std::string> values;
    for (Count row = columns.first_row; row < table.rows() && values.size() < 100'000; ++row)
      values.insert(name_key(table.cell(row, column)));
    if (values.contains(name_key(wanted))) continue;
    values.erase("");
    throw InputError(fmt::format("no row matches --where; {} has {}", column_title(table, columns, column),
                                 list_of_choices({values.begin(), values.end()}, wanted)));
  }
  throw InputError("no row matches --where");
}

}  // namespace peakwait
