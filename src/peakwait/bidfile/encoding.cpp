#include <fmt/format.h>
#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <memory>

#include "peakwait/bidfile/text.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// The text as far as it is valid, and whether that is all of it.
struct Decoded {
  std::string utf8;
  bool is_whole;
  [[nodiscard]] Count next_line() const {
    const char end = utf8.find('\n') == std::string::npos ? '\r' : '\n';
    return 1 + std::ranges::count(utf8, end);
  }
};

Decoded strictly(std::string utf8, bool is_whole = true) {
  const std::size_t end =
      std::min({first_invalid_byte(utf8).value_or(utf8.size()), utf8.find('\0'), utf8.size()});
  is_whole = is_whole && end == utf8.size();
  utf8.resize(end);
  return {std::move(utf8), is_whole};
}

Decoded to_utf8(std::string& bytes, std::string encoding) {
  const auto is_open = [](iconv_t opened) { return reinterpret_cast<std::intptr_t>(opened) != -1; };
  if (lower_case(encoding).ends_with("-sig")) encoding.resize(encoding.size() - 4);
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (std::string joined = encoding; !is_open(opened)) {  // It knows "latin1", but not "latin-1".
    std::erase_if(joined, [](char c) { return c == '-' || c == '_'; });
    if (!joined.empty()) opened = iconv_open("UTF-8", joined.c_str());
  }
  if (!is_open(opened))
    throw InputError("--encoding: there is no encoding " + in_quotes(encoding) + "; iconv -l lists them");
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string utf8;
  std::array<char, 1U << 16U> buffer{};
  char* next = bytes.data();
  // A last call, with no input, gives up any character that was waiting for its accent.
  for (std::size_t left = bytes.size(), calls_left = 1; calls_left > 0;) {
    if (left == 0) --calls_left;
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool failed =
        iconv(opened, left > 0 ? &next : nullptr, &left, &out, &room) == static_cast<std::size_t>(-1) &&
        errno != E2BIG;
    utf8.append(buffer.data(), out);
    if (failed) return strictly(std::move(utf8), false);
  }
  return strictly(std::move(utf8));
}

/// The encoding that the bytes themselves leave no doubt of.
std::optional<std::string> evident_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xef\xbb\xbf")) return "UTF-8";
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  // Without a mark, UTF-16 shows in the zero halves of its digits and line ends.
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < start.size(); ++k) zeros.at(k % 2) += start[k] == '\0' ? 1U : 0U;
  const auto [fewer, more] = std::ranges::minmax(zeros);
  if (more <= 2 * fewer || 16 * more < start.size()) return std::nullopt;
  return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
}

/// Text in another encoding makes a character of UTF-8 only by accident, and far less often than a fault.
bool is_mostly_utf8(std::string_view bytes) {
  Count balance = 0;
  bool any = false;
  for (bool in_fault = false; !bytes.empty();) {
    const Character next = first_character(bytes);
    if (next.bytes > 1) any = true;
    // What is left of one broken character counts once.
    const bool continues = in_fault && (static_cast<unsigned char>(bytes[0]) & 0xc0U) == 0x80U;
    balance += (next.bytes > 1 ? 1 : 0) - (next.code < 0 && !continues ? 1 : 0);
    in_fault = next.code < 0;
    bytes.remove_prefix(next.bytes);
  }
  return any && balance >= 0;
}

std::string likely_encoding(std::string_view bytes, std::size_t first_odd_byte) {
  const std::unique_ptr<std::remove_pointer_t<uchardet_t>, void (*)(uchardet_t)> detector(uchardet_new(),
                                                                                          uchardet_delete);
  const std::string_view sample =
      bytes.substr(first_odd_byte - std::min<std::size_t>(first_odd_byte, 100), 1U << 16U);
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string name = uchardet_get_charset(detector.get());
  return name.empty() || name == "UTF-8" || name == "ASCII" ? "NAME" : name;
}

Text in_a_guessed_encoding(std::string bytes) {
  Decoded as_utf8 = strictly(bytes);
  if (as_utf8.is_whole) return {std::move(as_utf8.utf8), "UTF-8"};
  if (bytes.find('\0') != std::string::npos)
    throw InputError("it is not text in UTF-8, UTF-16 or Windows-1252; save it as CSV");
  if (is_mostly_utf8(bytes)) {
    throw LineError(as_utf8.next_line(),
                    "a byte is not UTF-8, though the rest of the file seems to be; mend it, or name the "
                    "encoding with --encoding");
  }
  const std::string flag = "--encoding " + likely_encoding(bytes, as_utf8.utf8.size());
  Decoded western = to_utf8(bytes, "Windows-1252");
  if (!western.is_whole)
    throw LineError(western.next_line(),
                    "it is not text in UTF-8 or Windows-1252; name its encoding, as with " + flag);
  return {std::move(western.utf8), "Windows-1252",
          fmt::format("The text is not UTF-8 (first on line {}), and Windows-1252 is a guess. If names look "
                      "wrong, try {}; if not, give --encoding cp1252.",
                      as_utf8.next_line(), flag)};
}

Text to_text(std::string bytes, const std::string& given) {
  if (given.empty() && std::ranges::all_of(bytes, [](char c) { return c > 0 && c < '\x7f'; }))
    return {std::move(bytes), "UTF-8"};
  const std::optional<std::string> encoding = given.empty() ? evident_encoding(bytes) : given;
  if (!encoding) return in_a_guessed_encoding(std::move(bytes));
  Decoded decoded = to_utf8(bytes, *encoding);
  if (!decoded.is_whole) throw LineError(decoded.next_line(), "it is not text in " + printable(*encoding));
  return {std::move(decoded.utf8), printable(*encoding)};
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] != '\r' || text[k + 1] != '\n') text[kept++] = text[k] == '\r' ? '\n' : text[k];
  }
  text.resize(kept);
}

}  // namespace

Text decode_as(std::string bytes, const std::string& encoding) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError(
        "it is a workbook of a kind that is not read, or one with a password; save the sheet as CSV or "
        ".xlsx");
  }
  Text text = to_text(std::move(bytes), encoding);
  if (text.content.starts_with("\ufeff")) text.content.erase(0, 3);
  unify_line_ends(text.content);
  return text;
}

Text decode(std::string bytes) {
  Text text = decode_as(std::move(bytes), "");
  check_lines(text.content);
  return text;
}

}  // namespace peakwait
