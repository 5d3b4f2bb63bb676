#include "peakwait/bidfile/text.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <magic.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <memory>

#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// Converts in place, as far as the bytes are valid, and says whether that was all of them.
bool convert_to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw InputError("--encoding: there is no encoding " + in_quotes(encoding) + "; iconv -l lists them");
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string utf8(3 * bytes.size() + 8, '\0');
  char* in = bytes.data();
  char* out = utf8.data();
  std::size_t left = bytes.size();
  std::size_t room = utf8.size();
  iconv(opened, &in, &left, &out, &room);
  iconv(opened, nullptr, nullptr, &out, &room);  // A last letter may have been waiting for its accent.
  bytes.assign(utf8.data(), out);
  return left == 0;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  for (std::size_t k = kept; k < text.size(); ++k) {
    if (text[k] != '\r' || text[k + 1] != '\n') text[kept++] = text[k] == '\r' ? '\n' : text[k];
  }
  text.resize(std::min(kept, text.size()));
}

[[noreturn]] void refuse_encoding(std::string_view before, const std::string& cause) {
  throw error_on_line(1 + std::ranges::count(before, '\n'),
                      cause + "; save the whole file in one encoding, or name that with --encoding");
}

/// Nearly any bytes pass for Windows-1252, so a name that is also written in UTF-8 would become two.
void require_no_utf8(std::string_view bytes) {
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    if (first_character(bytes.substr(k)).bytes > 1)
      refuse_encoding(bytes.substr(0, k), "it has UTF-8 here, but not throughout");
  }
}

}  // namespace

InputError error_on_line(Count line, const std::string& cause) {
  return InputError{fmt::format("line {}: {}", line, cause)};
}

void require_size_within_limit(std::uintmax_t bytes, const char* what) {
  if (bytes > max_file_bytes)
    throw TooLarge(fmt::format("{} more than the limit of {} MiB", what, max_file_bytes >> 20U));
}

std::string read_bytes(std::istream& in) {
  std::string bytes;
  // A file tells its size here, which saves regrowing.
  bytes.reserve(static_cast<std::size_t>(std::clamp<Count>(in.rdbuf()->in_avail(), 0, max_file_bytes)));
  std::array<char, 1U << 16U> buffer{};
  while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) {
    require_size_within_limit(bytes.size() + static_cast<std::size_t>(in.gcount()));
    bytes.append(buffer.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (in.bad()) throw InputError("it could not be read to its end");
  return bytes;
}

std::string read_file(const std::string& path) {
  if (std::error_code unknown; std::filesystem::is_directory(path, unknown))
    throw InputError("it is a directory, not a file");
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("cannot open it: " + std::generic_category().message(errno));
  return read_bytes(file);
}

std::string detect_encoding(std::string_view bytes) {
  // ASCII tells nothing, and libmagic looks only at a start, so it is shown the first line that has more.
  std::string_view rest(std::ranges::find_if(bytes, [](unsigned char c) { return c >= 0x80; }), bytes.end());
  if (rest.empty()) return "UTF-8";
  const std::string line = std::string(take_line(rest)) + "\n\n";
  const std::unique_ptr<magic_set, void (*)(magic_t)> magic(magic_open(MAGIC_MIME_ENCODING), magic_close);
  magic_load(magic.get(), "/dev/null");  // Encodings need none of its patterns.
  const char* const found = magic_buffer(magic.get(), line.data(), line.size());
  std::string name = found != nullptr && std::string_view(found) != "binary" ? found : "utf-8";
  for (char& c : name) c = std::toupper(c, std::locale::classic());
  if (name.starts_with("UTF-")) return name;
  require_no_utf8(bytes);
  return std::string(western_encoding);
}

std::string decoded(std::string bytes, const std::string& encoding) {
  const bool is_whole = encoding == "UTF-8" || convert_to_utf8(bytes, encoding);
  unify_line_ends(bytes);
  const auto valid = std::string_view(bytes).substr(
      0, std::min(first_invalid_byte(bytes).value_or(bytes.size()), bytes.find('\0')));
  if (!is_whole || valid.size() < bytes.size())
    refuse_encoding(valid, "it is not text in " + printable(encoding));
  if (bytes.starts_with("\ufeff")) bytes.erase(0, 3);
  return bytes;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

void check_lines(std::string_view text) {
  for (Count line = 1; !text.empty(); ++line) {
    if (std::ssize(take_line(text)) > max_line_bytes)
      throw error_on_line(line, "it is longer than the limit of 1 MiB");
    if (line > max_lines) throw TooLarge(fmt::format("it has more than the limit of {} lines", max_lines));
  }
}

}  // namespace peakwait
