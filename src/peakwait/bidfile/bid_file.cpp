#include "peakwait/bidfile/bid_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "peakwait/bidfile/doubts.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/header_row.hpp"
#include "peakwait/bidfile/source.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/plain_locale.hpp"

namespace peakwait {
namespace {

std::string describe_columns(const Source& source, const Columns& columns) {
  const Table& table = source.table;
  const auto title = [&](Count column) { return column_title(table, columns, column); };
  std::string text =
      columns.header_row ? "header on " + table.place(table.line(*columns.header_row)) : "no header";
  if (table.has_own_header()) text = source.is_of_pairs ? "columns by position" : "columns by key";
  if (!columns.header_row && columns.first_row > 0)
    text += ", bids from " + table.place(table.line(columns.first_row));
  for (const auto& [price, quantity] : columns.bids()) {
    text += "; price " + title(price);
    text += quantity ? ", quantity " + title(*quantity) : ", no quantity column";
  }
  text += columns.bidder ? ", bidder " + title(*columns.bidder) : ", no bidder column";
  if (columns.budget) text += ", budget " + title(*columns.budget);
  return text;
}

std::string describe_changes(const RowsRead& read, const ReadOptions& options) {
  std::string text;
  if (!read.currency_word.empty()) text += "; amounts in " + in_quotes(read.currency_word);
  if (!read.unit_word.empty()) text += "; quantities in " + in_quotes(read.unit_word);
  if (options.price_is_total) text += "; prices are totals";
  if (options.cumulative) text += "; cumulative";
  if (options.cumulative && read.curves != Curves::one)
    text += read.curves == Curves::by_row ? " along each row" : " for each bidder";
  if (options.lot != 1) text += "; lot " + exact_text(options.lot);
  if (options.skip_invalid)
    text += fmt::format("; skipped {} without a valid price or quantity", read.file.skipped);
  if (read.totals_skipped > 0) text += fmt::format("; skipped {} totals row(s)", read.totals_skipped);
  if (read.headers_skipped > 0)
    text += fmt::format("; skipped {} repeat(s) of the header or title", read.headers_skipped);
  if (options.keep_highest) text += fmt::format("; left out {} below a bidder's highest", read.outbid);
  if (options.as_is) text += "; as it is";
  return text;
}

void list_unused_columns(const TableReading& reading, BidFile& file) {
  constexpr std::size_t most_shown = 12;
  std::vector<std::string> shown;
  reading.for_each_unused([&](Count column, const std::vector<Count>& rows) {
    const std::string_view name = reading.name(column);
    if (name.empty() &&
        std::ranges::all_of(rows, [&](Count row) { return reading.table.cell(row, column).empty(); }))
      return;
    file.unused.emplace_back(name.empty() ? reading.title(column) : name);
    if (shown.size() < most_shown) shown.push_back(reading.title(column));
  });
  if (!shown.empty()) file.how_read += fmt::format("; unused {}", fmt::join(shown, ", "));
  if (file.unused.size() > most_shown)
    file.how_read += fmt::format(" and {} more", file.unused.size() - most_shown);
}

/// A price may well be shared by several bids, but a quantity that spans rows may be their sum.
void doubt_merged_bids(Source& source, const Columns& columns) {
  for (const auto& [price, quantity] : columns.bids()) {
    const auto merged = source.merged_numbers.find(quantity.value_or(price));
    if (merged == source.merged_numbers.end()) continue;
    source.doubts.push_back(
        fmt::format("{} has a cell that is merged down into {}, so each of its rows would be a bid with that "
                    "value. If it should count once, unmerge it.",
                    column_title(source.table, columns, merged->first), source.table.place(merged->second)));
    return;
  }
}

ReadOptions with_columns_of_the_format(ReadOptions options, const Source& source) {
  // An exchange's "count" is that of the orders at a price.
  const auto is_named = [&](Role role) {
    return !columns_where(source.table, 0, [&](auto name) {
              return is_usual(name, role) && folded(name) != "count";
            }).empty();
  };
  if (options.price_column.empty() && !source.price_column.empty() && !is_named(Role::price))
    options.price_column = source.price_column;
  if (options.quantity_column.empty() && !source.quantity_column.empty() &&
      source.quantity_column != options.price_column && !is_named(Role::quantity) &&
      !is_named(Role::likely_quantity))
    options.quantity_column = source.quantity_column;
  return options;
}

}  // namespace

BidFile read_bid_file(std::string bytes, const ReadOptions& options) {
  expects(options.lot > 0, "a positive lot");
  const PlainLocale locale;
  Source source = open_source(std::move(bytes), options);
  const Table& table = source.table;
  if (table.rows() == 0) throw InputError("it has no bids");

  const ReadOptions chosen = with_columns_of_the_format(options, source);
  Columns columns = find_columns(table, chosen);
  const bool lacks_bidders = !columns.bidder && chosen.bidder_column.empty();
  if (const auto guess = lacks_bidders ? column_behind_budgets(table, columns) : std::nullopt) {
    columns.bidder = guess;
    source.doubts.push_back(fmt::format(
        "{} may name the bidders, since each of its values has one budget. Give --bidder-column {}, or "
        "--bidder-column none.",
        column_title(table, columns, *columns.bidder), shell_word(column_for_flag(table, columns, *guess))));
  }
  // In a workbook or in JSON, as in a CSV, a bare 1.234 has decimals.
  const NumberStyle style = chosen.decimal
                                ? NumberStyle{*chosen.decimal}
                                : detect_number_style(table, columns, source.delimiter.value_or(','));
  RowsRead read = read_rows(source, columns, style, chosen);
  TableReading reading{table, columns, style.mark, read, chosen};
  for (Count column = 0; lacks_bidders && !reading.likely_bidder && column < columns.width; ++column) {
    if (means_a_bidder(subject_of(reading.name(column))) && !columns.uses(column))
      reading.likely_bidder = column;
  }
  doubt_merged_bids(source, columns);
  std::ranges::move(read.file.notes, std::back_inserter(source.notes));
  if (!options.as_is) {
    std::string listed;
    Count number = 0;
    for (const auto& doubts : {source.doubts, read.doubts, doubts_about(reading, style)}) {
      for (const std::string& doubt : doubts) listed += fmt::format(" ({}) {}", ++number, doubt);
    }
    if (number > 0)
      throw InputError("it could be misread." + listed +
                       " Settle each doubt, or give --as-is to read the file as it stands.");
  }

  read.file.how_read = fmt::format("{} of {} rows; {}, decimal {}, {}{}",
                                   std::count(read.is_kept.begin(), read.is_kept.end(), true) - read.outbid,
                                   table.rows() - columns.first_row, source.how,
                                   style.mark == DecimalMark::point ? "point" : "comma",
                                   describe_columns(source, columns), describe_changes(read, chosen));
  list_unused_columns(reading, read.file);
  read.file.notes = std::move(source.notes);
  return std::move(read.file);
}

}  // namespace peakwait
