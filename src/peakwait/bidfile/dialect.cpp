#include "peakwait/bidfile/dialect.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

std::vector<std::string_view> first_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < 200) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (!trimmed(line).empty()) lines.push_back(line);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return lines;
}

/// Whether `delimiter` stands outside quotes, with something after it.
bool splits(std::string_view line, char delimiter) {
  bool quoted = false;
  const std::string_view content = line.substr(0, line.find_last_not_of(" \t,;") + 1);
  return std::ranges::any_of(content, [&](char c) {
    quoted = quoted != (c == '"');
    return !quoted && c == delimiter;
  });
}

/// "price" or "12" above "5,5" is one column: its commas are inside the numbers.
bool commas_are_in_numbers(const std::vector<std::string_view>& lines, const ReadOptions& options) {
  bool one_column_seen = options.decimal == DecimalMark::comma;
  for (const std::string_view line : lines) {
    const std::string_view whole = trimmed(line.substr(0, line.find_last_not_of(" \t;") + 1));
    if (splits(line, ',')) {
      if (!is_number(whole)) return false;
    } else if (is_number(whole) || names_price(whole, options)) {
      one_column_seen = true;
    }
  }
  return one_column_seen;
}

enum class Reads { neither, as_point, as_comma, both_ways };

Reads how_it_reads(std::string_view cell) {
  if (cell.find_first_of(".,") == std::string_view::npos) return Reads::neither;
  try {
    const auto point = read_cell_with_word(cell, DecimalMark::point);
    const auto comma = read_cell_with_word(cell, DecimalMark::comma);
    if (point && comma) return point->value == comma->value ? Reads::neither : Reads::both_ways;
    if (point) return Reads::as_point;
    return comma ? Reads::as_comma : Reads::neither;
  } catch (const TooLarge&) {
    return Reads::neither;  // It is refused, with its line, when it is read.
  }
}

}  // namespace

std::optional<char> take_declared_delimiter(std::string_view& text) {
  std::string line = lower_case(text.substr(0, text.find('\n')));
  const std::size_t length = line.size();
  std::erase(line, '"');
  if (!line.starts_with("sep=") || line.size() < 5 || line.find_first_not_of(line[4], 4) != std::string::npos)
    return {};
  text.remove_prefix(length);  // The line's end stays, so that lines keep their numbers.
  return line[4];
}

char detect_delimiter(std::string_view text, const ReadOptions& options) {
  const auto lines = first_lines(text);
  const auto split_by = [&](char delimiter) {
    return std::ranges::count_if(lines, [&](auto line) { return splits(line, delimiter); });
  };
  // Commas come last because they also occur inside numbers. A title may hold any of the three.
  for (const char delimiter : {'\t', ';', '|'}) {
    if (split_by(delimiter) > 0 && 2 * split_by(delimiter) > split_by(',') &&
        2 * split_by(delimiter) >= split_by(';') && (split_by(delimiter) > 1 || lines.size() <= 2)) {
      return delimiter;
    }
  }
  if (split_by(',') > 0 && !commas_are_in_numbers(lines, options)) return ',';
  // One column, perhaps with separators trailing after it.
  for (const char delimiter : {';', ','}) {
    if (std::ranges::any_of(lines, [&](auto line) { return trimmed(line).ends_with(delimiter); }))
      return delimiter;
  }
  return no_delimiter;
}

void refuse_quoted_lines(const Table& table, std::string_view text) {
  const auto lines = first_lines(text);
  if (lines.empty() || !lines.back().starts_with('"')) return;
  const Count rows = std::min(table.rows(), std::ssize(lines));
  for (const char delimiter : {'\t', ';', '|', ','}) {
    Count with_delimiter = 0;
    std::vector<Count> of_several_cells;
    for (Count row = 0; row < rows; ++row) {
      const std::string_view cell = table.cell(row, 0);
      if (table.width(row) > 1) return;
      if (cell.find(delimiter) == std::string_view::npos) continue;
      ++with_delimiter;
      if (!is_number(cell) && how_it_reads(cell) == Reads::neither) of_several_cells.push_back(row);
    }
    if (of_several_cells.empty()) continue;
    // "1,5" is two cells below "price,qty", but one below "Price, net".
    const bool by_header = with_delimiter == rows && of_several_cells[0] == 0 &&
                           table.cell(0, 0).find(", ") == std::string_view::npos;
    if (by_header || 2 * std::ssize(of_several_cells) > rows)
      throw table.fault(of_several_cells[0],
                        "each whole line is in quotes, which makes it one cell; remove those quotes, or pass "
                        "--delimiter none if there is only one column");
  }
}

NumberStyle detect_number_style(const Table& table, const Columns& columns, char delimiter) {
  std::optional<std::pair<Count, std::string_view>> doubtful;
  const std::vector<Count> of_numbers = columns.of_numbers();
  for (Count row = columns.first_row; row < table.rows(); ++row) {
    for (const Count column : of_numbers) {
      const std::string_view cell = table.holds_number(row, column) ? "" : table.cell(row, column);
      const Reads reads = how_it_reads(cell);
      if (reads == Reads::as_point) return {DecimalMark::point, table.line(row)};
      if (reads == Reads::as_comma) return {DecimalMark::comma, table.line(row)};
      // A bare 1.234 in a plain list or CSV is the clean form. Elsewhere a spreadsheet may have grouped it.
      const bool plain = (delimiter == ',' || delimiter == no_delimiter) &&
                         cell.find_first_not_of("0123456789.") == std::string_view::npos;
      if (reads == Reads::both_ways && !plain && !doubtful) doubtful = {table.line(row), cell};
    }
  }
  if (!doubtful) return {};
  throw LineError(table.place(doubtful->first),
                  fmt::format("{} could have decimals or thousands, and no other number settles it; "
                              "pass --decimal point or --decimal comma",
                              in_quotes(doubtful->second)));
}

}  // namespace peakwait
