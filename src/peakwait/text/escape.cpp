#include "peakwait/text/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <locale>

#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// The length of the control character that starts `text`, or 0.
std::size_t control_length(std::string_view text) {
  const auto byte = [&](std::size_t k) { return k < text.size() ? static_cast<unsigned char>(text[k]) : 0; };
  if (byte(0) < 0x20 || byte(0) == 0x7f) return 1;
  if (byte(0) == 0xc2 && byte(1) >= 0x80 && byte(1) <= 0x9f) return 2;
  const bool overrides = byte(1) == 0x80 && byte(2) >= 0xaa && byte(2) <= 0xae;  // U+202A to U+202E
  const bool isolates = byte(1) == 0x81 && byte(2) >= 0xa6 && byte(2) <= 0xa9;   // U+2066 to U+2069
  return byte(0) == 0xe2 && (overrides || isolates) ? 3 : 0;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t control = control_length(text);
    for (const char c : text.substr(0, control))
      safe += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    if (control == 0) safe += text.front();
    text.remove_prefix(std::max<std::size_t>(control, 1));
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  std::size_t shown = std::min<std::size_t>(text.size(), 80);
  while (shown < text.size() && shown > 0 && (static_cast<unsigned char>(text[shown]) & 0xc0U) == 0x80U)
    --shown;
  return '"' + printable(text.substr(0, shown)) + (shown < text.size() ? "…\"" : "\"");
}

std::string as_html(std::string_view text) {
  std::string html;
  for (const char c : printable(text)) {
    switch (c) {
      case '&': html += "&amp;"; break;
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      case '"': html += "&quot;"; break;
      default: html += c;
    }
  }
  return html;
}

std::string as_csv_cell(std::string_view text) {
  std::string cell = text.find_first_of("=+-@") == 0 ? "\"'" : "\"";
  for (const char c : printable(text)) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string shell_word(std::string_view text) {
  const auto plain = [](unsigned char c) {
    return std::isalnum(static_cast<char>(c), std::locale::classic()) ||
           std::string_view("_-+=.,/:@").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
  // A substitution loses its last line breaks. The shell's own IFS ends with one.
  if (text.ends_with('\n')) return shell_word(text.substr(0, text.size() - 1)) + R"("${IFS#??}")";
  if (printable(text) != text || first_invalid_byte(text)) {
    std::string format;
    for (const char c : text) {
      const bool as_it_is =
          c >= ' ' && c <= '~' && c != '%' && c != '\\' && c != '\'' && (c != '-' || !format.empty());
      if (c == '\n') format += "\\n";
      if (c != '\n')
        format += as_it_is ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
    return "\"$(printf '" + format + "')\"";
  }
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + '\'';
}

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
  while (!text.empty() && !is_plain(text.front()) && first_character(text).is_space())
    text.remove_prefix(first_character(text).bytes);
  while (!text.empty() && !is_plain(text.back()) && last_character(text).is_space())
    text.remove_suffix(last_character(text).bytes);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace peakwait
