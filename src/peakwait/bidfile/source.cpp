#include "peakwait/bidfile/source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/dialect.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/header_row.hpp"
#include "peakwait/bidfile/json_table.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/bidfile/workbook.hpp"
#include "peakwait/text/choices.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// What comes with data in a download, or is left in an archive by the system that made it.
bool is_packaging(const std::string& path) {
  const std::string name = lower_case(path.substr(path.find_last_of('/') + 1));
  const auto starts = [&](std::string_view start) { return name.starts_with(start); };
  const auto ends = [&](std::string_view end) { return name.ends_with(end); };
  return path.starts_with("__MACOSX/") || std::ranges::any_of(std::array{".", "readme", "licen"}, starts) ||
         std::ranges::any_of(std::array{".md", ".pdf", ".png", ".docx"}, ends);
}

/// Takes `--sheet` out of the options if that is what chose the file.
std::string chosen_member(const Archive& archive, ReadOptions& options) {
  if (archive.has(options.sheet)) return std::exchange(options.sheet, "");
  if (archive.has("content.xml")) throw InputError(other_kind_of_workbook);
  std::vector<std::string> names = archive.names();
  if (names.size() > 1) std::erase_if(names, is_packaging);
  if (names.size() == 1) return names.front();
  if (names.empty()) throw InputError("it is an archive with no file of data in it");
  throw InputError("it holds several files, so name one with --sheet: " +
                   list_of_choices(names, options.sheet));
}

/// R starts each row with its number, and leaves that column out of the header. A stray delimiter in every
/// row looks much the same, so the numbers must be in quotes, as R writes them, or else count up from 1.
bool has_unnamed_row_numbers(const Table& table, std::string_view text) {
  if (table.rows() < 2 || table.was_padded(0) || !columns_where(table, 0, is_number).empty()) return false;
  bool counts_up = table.rows() > 3 && table.width(0) > 1;
  Count widest = 0;
  for (Count row = 1; row < table.rows(); ++row) {
    const auto number = as_position(table.cell(row, 0));
    if (!number || (table.width(row) <= table.width(0) && !table.was_padded(row))) return false;
    counts_up = counts_up && number == row;
    widest = std::max(widest, table.width(row));
  }
  const bool is_quoted = text.starts_with('"') && text.substr(text.find('\n') + 1).starts_with('"');
  return widest == table.width(0) + 1 &&
         (counts_up || (is_quoted && (widest > 2 || is_usual(table.cell(0, 0), Role::price))));
}

Source delimited_source(std::string_view text, const ReadOptions& options) {
  if (!options.sheet.empty())
    throw InputError(
        fmt::format("--sheet: there is no {}, since this is one table of text", in_quotes(options.sheet)));
  check_lines(text);
  const std::optional<char> declared = take_declared_delimiter(text);
  const std::optional<char> given = options.delimiter ? options.delimiter : declared;
  const char delimiter = given ? *given : detect_delimiter(text, options);
  const std::string split = delimiter == '\t' ? "split at tabs" : "split at " + in_quotes({&delimiter, 1});
  Table table(text, delimiter);
  if (options.delimiter != no_delimiter) refuse_quoted_lines(table, text);
  if (has_unnamed_row_numbers(table, text))
    return {Table(delimiter + std::string(text), delimiter), split + ", row names first", delimiter};
  return {std::move(table), delimiter == no_delimiter ? "one column" : split, delimiter};
}

Source text_source(std::string bytes, const ReadOptions& options) {
  Text text = decode_as(std::move(bytes), options.encoding);
  std::optional<Source> source = json_source(text.content, options);
  if (!source) source = delimited_source(text.content, options);
  source->how.insert(0, text.encoding + ", ");
  if (!text.doubt.empty()) source->notes.push_back(text.doubt);
  return std::move(*source);
}

}  // namespace

bool stands_for_a_number(std::string_view cell) { return cell == uncalculated_formula || is_number(cell); }

Source open_source(std::string bytes, const ReadOptions& options) {
  ReadOptions inner = options;
  std::string wrapping;
  const auto wrapped = [&](Source source) {
    source.how.insert(0, wrapping);
    return source;
  };
  for (int layer = 0; layer < 5; ++layer) {
    if (const char* method = decompress(bytes)) {
      wrapping += fmt::format("{}, ", method);
      continue;
    }
    if (!Archive::recognises(bytes)) return wrapped(text_source(std::move(bytes), inner));
    Archive archive(bytes);
    if (is_workbook(archive)) return wrapped(workbook_source(archive, inner));
    const std::string name = chosen_member(archive, inner);
    wrapping += in_quotes(name) + " in an archive, ";
    bytes = std::move(archive.read({name})[name]);
  }
  throw TooLarge("it is packed more than four times over");
}

}  // namespace peakwait
