#include "peakwait/bidfile/source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/bidfile/dialect.hpp"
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
  if (archive.has("content.xml") || archive.has("xl/workbook.bin"))
    throw InputError("it is a workbook of a kind that is not read; save the sheet as CSV or .xlsx");
  std::vector<std::string> names = archive.names();
  if (names.size() > 1) std::erase_if(names, is_packaging);
  if (names.size() == 1) return names.front();
  if (names.empty()) throw InputError("it is an archive with no file of data in it");
  throw InputError("it holds several files, so name one with --sheet: " +
                   list_of_choices(names, options.sheet));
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
  return {Table(text, delimiter), delimiter == no_delimiter ? "one column" : split, delimiter};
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
    bytes = archive.read(name);
  }
  throw TooLarge("it is packed more than four times over");
}

}  // namespace peakwait
