#include "peakwait/text/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <locale>
#include <utility>

#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

unsigned byte_of(char c) { return static_cast<unsigned char>(c); }

/// Control characters, and those that override or isolate the direction of text.
bool is_control(int code) {
  return (code >= 0 && code < 0x20) || (code >= 0x7f && code <= 0x9f) || (code >= 0x202a && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

/// Where the character starts that has this byte.
std::size_t start_of_character(std::string_view text, std::size_t byte) {
  while (byte > 0 && (byte_of(text[byte]) & 0xc0U) == 0x80U) --byte;
  return byte;
}

/// The fewest edits that make `wanted` a part of `name`.
std::size_t edits_to_fit(std::string_view wanted, std::string_view name) {
  std::vector<std::size_t> edits(name.size() + 1, 0);
  for (std::size_t k = 0; k < wanted.size(); ++k) {
    std::size_t diagonal = std::exchange(edits[0], k + 1);
    for (std::size_t j = 1; j <= name.size(); ++j) {
      const std::size_t replacing = diagonal + (wanted[k] == name[j - 1] ? 0 : 1);
      diagonal = std::exchange(edits[j], std::min({replacing, edits[j] + 1, edits[j - 1] + 1}));
    }
  }
  return std::ranges::min(edits);
}

}  // namespace

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const Character next = first_character(text);
    for (const char c : text.substr(0, next.bytes))
      safe += is_control(next.code) ? fmt::format("\\x{:02x}", byte_of(c)) : std::string(1, c);
    text.remove_prefix(next.bytes);
  }
  return safe;
}

std::string in_quotes(std::string_view text) {
  const std::size_t shown = text.size() > 80 ? start_of_character(text, 80) : text.size();
  return '"' + printable(text.substr(0, shown)) + (shown < text.size() ? "…\"" : "\"");
}

std::optional<std::string> nearest_choice(const std::vector<std::string>& names, std::string_view wanted) {
  constexpr std::size_t longest = 100;
  const std::string sought = lower_case(wanted.substr(0, longest));
  std::optional<std::string> best;
  std::tuple<std::size_t, bool, std::size_t> least{(sought.size() + 1) / 2, false, 0};
  for (const std::string& name : names) {
    const std::string folded = lower_case(std::string_view(name).substr(0, longest));
    const std::tuple distance{edits_to_fit(sought, folded), !folded.ends_with(sought), name.size()};
    if (distance < least) std::tie(least, best) = std::pair(distance, name);
  }
  return best;
}

std::string list_of_choices(const std::vector<std::string>& names, std::string_view wanted) {
  constexpr std::size_t most_shown = 30;
  std::string text;
  for (std::size_t k = 0; k < std::min(names.size(), most_shown); ++k)
    text += (k > 0 ? ", " : "") + (names[k].empty() ? fmt::format("column {}", k + 1) : in_quotes(names[k]));
  if (names.size() > most_shown) text += fmt::format(" and {} more, not shown", names.size() - most_shown);
  if (const auto like = nearest_choice(names, wanted)) text += "; the nearest is " + in_quotes(*like);
  return text;
}

std::string as_html(std::string_view text) {
  std::string html = printable(text);
  for (const auto& [mark, entity] : {std::pair{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}})
    boost::replace_all(html, mark, entity);
  return html;
}

std::string as_csv_cell(std::string_view text) {
  const char* const guard = text.find_first_of("=+-@") == 0 ? "'" : "";
  return fmt::format("\"{}{}\"", guard, boost::replace_all_copy(printable(text), "\"", "\"\""));
}

std::string shell_word(std::string_view text) {
  constexpr std::string_view marks = "_-+=.,/:@";
  const auto plain = [&](char c) {
    return std::isalnum(c, std::locale::classic()) || marks.find(c) < marks.size();
  };
  if (!text.empty() && std::ranges::all_of(text, plain)) return std::string(text);
  // A substitution loses its last line breaks. The shell's own IFS ends with one.
  if (text.ends_with('\n')) return shell_word(text.substr(0, text.size() - 1)) + R"("${IFS#??}")";
  if (printable(text) != text || first_invalid_byte(text)) {
    std::string format;
    for (const char c : text) {
      const bool is_special = c == '%' || c == '\\' || c == '\'' || (c == '-' && format.empty());
      const std::string escaped = c == '\n' ? "\\n" : fmt::format("\\{:03o}", byte_of(c));
      format += c >= ' ' && c <= '~' && !is_special ? std::string(1, c) : escaped;
    }
    return "\"$(printf '" + format + "')\"";
  }
  return "'" + boost::replace_all_copy(std::string(text), "'", R"('\'')") + "'";
}

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char c) { return c > ' ' && c <= '~'; };
  while (!text.empty() && !is_plain(text.front()) && first_character(text).is_space())
    text.remove_prefix(first_character(text).bytes);
  while (!text.empty() && !is_plain(text.back())) {
    const std::string_view last = text.substr(start_of_character(text, text.size() - 1));
    if (!first_character(last).is_space() || first_character(last).bytes < last.size()) break;
    text.remove_suffix(last.size());
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace peakwait
