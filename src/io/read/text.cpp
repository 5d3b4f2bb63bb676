#include "io/read/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <memory>
#include <optional>
#include <system_error>

namespace peakwait {
namespace {

void require_small_file(std::uintmax_t bytes) {
  if (bytes > max_file_bytes)
    throw TooLarge(fmt::format("it is larger than the limit of {} MiB", max_file_bytes >> 20U));
}

std::optional<std::string> to_utf8(std::string& bytes, const std::string& encoding) {
  const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", encoding.c_str()), iconv_close);
  std::string utf8;
  utf8.reserve(bytes.size());
  std::array<char, 1U << 16U> buffer{};
  char* next = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = buffer.data();
    std::size_t room = buffer.size();
    if (iconv(converter.get(), &next, &left, &out, &room) == static_cast<std::size_t>(-1) && errno != E2BIG) {
      return std::nullopt;
    }
    utf8.append(buffer.data(), out);
  }
  return utf8;
}

/// The encodings to try, the likeliest first.
std::vector<std::string> possible_encodings(std::string_view bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) return {"UTF-8"};
  if (bytes.starts_with("\xff\xfe")) return {"UTF-16LE"};
  if (bytes.starts_with("\xfe\xff")) return {"UTF-16BE"};
  // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
  if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0'))
    return {bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE"};
  return {"UTF-8", "Windows-1252"};
}

Text to_text(std::string bytes) {
  if (std::ranges::all_of(bytes, [](char c) { return c > 0 && c < '\x7f'; }))
    return {std::move(bytes), "UTF-8"};
  for (const std::string& encoding : possible_encodings(bytes)) {
    auto utf8 = to_utf8(bytes, encoding);
    if (utf8 && utf8->find('\0') == std::string::npos) return {std::move(*utf8), encoding};
  }
  throw InputError("it is not text in UTF-8, UTF-16 or Windows-1252; save it as CSV");
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] != '\r' || text[k + 1] != '\n') text[kept++] = text[k] == '\r' ? '\n' : text[k];
  }
  text.resize(kept);
}

void check_lines(std::string_view text) {
  for (Count line = 1; !text.empty(); ++line) {
    const std::size_t length = std::min(text.find('\n'), text.size());
    if (length > max_line_bytes) throw LineError(line, "it is longer than the limit of 1 MiB");
    if (line > max_lines) throw TooLarge(fmt::format("it has more than the limit of {} lines", max_lines));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
}

}  // namespace

std::string read_bytes(std::istream& in) {
  constexpr std::size_t small_file = 1U << 20U;
  std::string bytes;
  std::array<char, 1U << 16U> buffer{};
  while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) {
    require_small_file(bytes.size() + static_cast<std::size_t>(in.gcount()));
    if (bytes.size() == small_file)
      bytes.reserve(max_file_bytes);  // Untouched pages are free, and regrowing is not.
    bytes.append(buffer.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (in.bad()) throw InputError("it could not be read to its end");
  return bytes;
}

std::string read_file(const std::string& path) {
  std::error_code not_regular;
  if (std::filesystem::is_directory(path, not_regular)) throw InputError("it is a directory, not a file");
  if (const auto size = std::filesystem::file_size(path, not_regular); !not_regular) require_small_file(size);
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("cannot open it: " + std::generic_category().message(errno));
  return read_bytes(file);
}

Text decode(std::string bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError("it is a spreadsheet workbook or an archive; save the sheet as CSV");
  }
  Text text = to_text(std::move(bytes));
  if (text.content.starts_with("\ufeff")) text.content.erase(0, 3);
  unify_line_ends(text.content);
  check_lines(text.content);
  return text;
}

}  // namespace peakwait
