#include "peakwait/bidfile/columns.hpp"
#include "peakwait/bidfile/source.hpp"

namespace peakwait {
namespace {

std::vector<std::string_view> first_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < 200) {
    if (const std::string_view line = take_line(text); !trimmed(line).empty()) lines.push_back(line);
  }
  return lines;
}

/// Whether `delimiter` stands outside quotes, with something after it.
bool splits(std::string_view line, char delimiter) {
  bool quoted = false;
  return std::ranges::any_of(line.substr(0, line.find_last_not_of(" \t,;") + 1), [&](char c) {
    quoted = quoted != (c == '"');
    return !quoted && c == delimiter;
  });
}

/// "price" or "12" above "5,5" is one column: its commas are inside the numbers.
bool commas_are_in_numbers(const std::vector<std::string_view>& lines, const ReadOptions& options) {
  bool one_column_seen = options.decimal == DecimalMark::comma;
  for (const std::string_view line : lines) {
    const std::string_view whole = trimmed(line.substr(0, line.find_last_not_of(" \t;") + 1));
    if (splits(line, ',') && !is_number(whole)) return false;
    if (!splits(line, ',') && (is_number(whole) || names_price(whole, options))) one_column_seen = true;
  }
  return one_column_seen;
}

/// Excel's `sep=` line is then removed from `text`, but for its end, so that lines keep their numbers.
std::optional<char> take_declared_delimiter(std::string_view& text) {
  const std::size_t length = std::min(text.find('\n'), text.size());
  std::string line = lower_case(text.substr(0, length));
  std::erase(line, '"');
  if (!line.starts_with("sep=") || line.size() < 5 || line.find_first_not_of(line[4], 4) != std::string::npos)
    return {};
  text.remove_prefix(length);
  return line[4];
}

char detect_delimiter(const std::vector<std::string_view>& lines, const ReadOptions& options) {
  const auto split_by = [&](char delimiter) {
    return std::ranges::count_if(lines, [&](auto line) { return splits(line, delimiter); });
  };
  // Commas come last because they also occur inside numbers. A title may hold any of the three.
  for (const char delimiter : {'\t', ';', '|'}) {
    const Count split = split_by(delimiter);
    if (2 * split > split_by(',') && 2 * split >= split_by(';') && (split > 1 || lines.size() <= 2))
      return delimiter;
  }
  if (split_by(',') > 0 && !commas_are_in_numbers(lines, options)) return ',';
  // One column, perhaps with separators trailing after it.
  for (const char delimiter : {';', ','}) {
    if (std::ranges::any_of(lines, [&](auto line) { return trimmed(line).ends_with(delimiter); }))
      return delimiter;
  }
  return no_delimiter;
}

/// Whether the table has one column only because each line of its text is in quotes.
bool has_quoted_lines(const Table& table, const std::vector<std::string_view>& lines) {
  const auto rows = table.rows_from(0, std::ssize(lines));
  if (rows.empty() || !lines.back().starts_with('"') ||
      std::ranges::any_of(rows, [&](Count row) { return table.width(row) > 1; }))
    return false;
  return std::ranges::any_of(std::array{'\t', ';', '|', ','}, [&](char delimiter) {
    const auto has_it = [&](Count row) {
      return table.cell(row, 0).find(delimiter) != std::string_view::npos;
    };
    const auto is_several = [&](Count row) {
      return has_it(row) && !is_number(table.cell(row, 0)) &&
             !value_under(DecimalMark::comma, table.cell(row, 0));
    };
    // "1,5" is two cells below "price,qty", but one below "Price, net".
    return 2 * std::ranges::count_if(rows, is_several) > std::ssize(rows) ||
           (is_several(0) && std::ranges::all_of(rows, has_it) &&
            table.cell(0, 0).find(", ") == std::string_view::npos);
  });
}

/// R starts each row with its number, and leaves that column out of the header. A stray delimiter in every
/// row looks much the same, so the numbers must be in quotes, as R writes them, or else count up from 1.
bool has_unnamed_row_numbers(const Table& table, std::string_view text) {
  if (table.rows() < 2 || table.was_padded(0) || !table.columns_where(0, is_number).empty()) return false;
  bool counts_up = table.rows() > 3 && table.width(0) > 1;
  Count widest = 0;
  for (const Count row : table.rows_from(1)) {
    const auto number = as_position(table.cell(row, 0));
    if (!number || (table.width(row) <= table.width(0) && !table.was_padded(row))) return false;
    counts_up = counts_up && number == row;
    widest = std::max(widest, table.width(row));
  }
  const bool is_quoted = take_line(text).starts_with('"') && text.starts_with('"');
  return widest == table.width(0) + 1 &&
         (counts_up || (is_quoted && (widest > 2 || is_usual(table.cell(0, 0), Role::price))));
}

}  // namespace

Source delimited_source(std::string_view text, const ReadOptions& options) {
  if (!options.sheet.empty())
    refuse("--sheet: there is no {}, since this is one table of text", in_quotes(options.sheet));
  check_lines(text);
  const std::optional<char> declared = take_declared_delimiter(text);
  const std::optional<char> given = options.delimiter ? options.delimiter : declared;
  const char delimiter = given ? *given : detect_delimiter(first_lines(text), options);
  const std::string split = delimiter == '\t' ? "split at tabs" : "split at " + in_quotes({&delimiter, 1});
  Table table(text, delimiter);
  if (options.delimiter != no_delimiter && has_quoted_lines(table, first_lines(text)))
    refuse("each whole line is in quotes; remove them, or pass --delimiter none if there is one column");
  if (has_unnamed_row_numbers(table, text))
    return {Table(delimiter + std::string(text), delimiter), split + ", row names first", delimiter};
  return {std::move(table), delimiter == no_delimiter ? "one column" : split, delimiter};
}

}  // namespace peakwait
