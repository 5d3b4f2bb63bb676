#include "peakwait/bidfile/source.hpp"

#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// What comes with data in a download, or is left in an archive by the system that made it.
bool is_packaging(const std::string& path) {
  const std::string name = lower_case(path.substr(path.find_last_of('/') + 1));
  return path.starts_with("__MACOSX/") || has_stem(name, {".", "readme", "licen"}) ||
         is_listed(name.substr(std::min(name.rfind('.'), name.size())), ".md .pdf .png .docx");
}

/// Takes `--sheet` out of the options if that is what chose the file.
std::string chosen_member(const Archive& archive, ReadOptions& options) {
  if (archive.has(options.sheet)) return std::exchange(options.sheet, "");
  if (archive.has("content.xml")) throw InputError(other_kind_of_workbook);
  std::vector<std::string> names = archive.names();
  if (names.size() > 1) std::erase_if(names, is_packaging);
  if (names.size() == 1) return names.front();
  if (names.empty()) refuse("it is an archive with no file of data in it");
  refuse("it holds several files, so name one with --sheet: {}", list_of_choices(names, options.sheet));
}

Source text_source(std::string bytes, const ReadOptions& options) {
  if (bytes.starts_with("\xd0\xcf\x11\xe0")) throw InputError(other_kind_of_workbook);
  const std::string encoding = options.encoding.empty() ? detect_encoding(bytes) : options.encoding;
  const std::string text = decoded(std::move(bytes), encoding);
  std::optional<Source> source = json_source(text, options);
  if (!source) source = delimited_source(text, options);
  source->how.insert(0, printable(encoding) + ", ");
  if (options.encoding.empty() && encoding == western_encoding)
    source->notes.push_back(encoding +
                            " is a guess. If names look wrong, name the right one with --encoding.");
  return std::move(*source);
}

Source unwrapped(std::string bytes, ReadOptions options, int layers) {
  if (layers > 4) throw TooLarge("it is packed more than four times over");
  std::string wrapping = decompress(bytes);
  if (wrapping.empty()) {
    if (!Archive::recognises(bytes)) return text_source(std::move(bytes), options);
    Archive archive(bytes);
    if (auto sheet = workbook_source(archive, options)) return std::move(*sheet);
    const std::string name = chosen_member(archive, options);
    wrapping = in_quotes(name) + " in an archive";
    bytes = std::move(archive.read({name})[name]);
  }
  Source source = unwrapped(std::move(bytes), options, layers + 1);
  source.how.insert(0, wrapping + ", ");
  return source;
}

}  // namespace

Source open_source(std::string bytes, const ReadOptions& options) {
  return unwrapped(std::move(bytes), options, 0);
}

}  // namespace peakwait
