#include "peakwait/bidfile/cell_number.hpp"

#include <algorithm>
#include <array>

#include "peakwait/bidfile/currency.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

bool strip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trimmed(text.substr(prefix.size()));
  return true;
}

bool strip_suffix(std::string_view& text, std::string_view suffix) {
  if (!text.ends_with(suffix)) return false;
  text = trimmed(text.substr(0, text.size() - suffix.size()));
  return true;
}

bool strip_minus(std::string_view& text) { return strip_prefix(text, "-") || strip_prefix(text, "−"); }

/// Takes off what stands before and after the number. Nothing if that is no currency, and empty if there is
/// none.
std::optional<std::string_view> strip_currency(std::string_view& text, bool takes_any_word) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t first = text.find_first_of(digits);
  if (first == std::string_view::npos) return std::nullopt;
  std::string_view before = text.substr(0, first);
  // The point of "Rs.500" ends a word, and those of "$.50" and "USD.50" begin the decimals.
  const bool ends_word = first >= 2 && before.back() == '.' &&
                         ((before[first - 2] >= 'a' && before[first - 2] <= 'z') ||
                          before[first - 2] == '/' || before.starts_with("руб"));
  if (!ends_word && (before.ends_with('.') || before.ends_with(','))) before.remove_suffix(1);
  for (const std::string_view sign : {"-", "−", "+"}) {
    if (trimmed(before).ends_with(sign)) before = before.substr(0, before.rfind(sign));
  }
  std::size_t end = text.find_last_of(digits) + 1;
  std::string_view after = text.substr(end);
  // "12,-" and "12.–" are whole amounts, and "12." has its point.
  const bool whole = strip_prefix(after, ",-") || strip_prefix(after, ".-") || strip_prefix(after, ".–") ||
                     strip_prefix(after, ",–");
  if (!whole && (strip_prefix(after, ".") || strip_prefix(after, ","))) ++end;
  text = trimmed(text.substr(before.size(), end - before.size()));
  before = trimmed(before);
  after = trimmed(after);
  if (before == "$" && after.size() == 3 && known_currency(after)) before = "";  // "$5 CAD"
  if (!before.empty() && !after.empty()) return std::nullopt;
  const std::string_view spelling = before.empty() ? after : before;
  if (const auto known = spelling.empty() ? spelling : known_currency(spelling)) return known;
  // One letter after a number is more often a slip or a multiplier.
  return takes_any_word && after.size() != 1 && could_be_currency(spelling) ? std::optional(spelling)
                                                                            : std::nullopt;
}

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Takes the digits before the decimal mark, without the separators between their thousands.
std::optional<std::string> take_whole_part(std::string_view& text, DecimalMark mark) {
  const std::array<std::string_view, 7> separators = {
      mark == DecimalMark::point ? "," : ".", " ", "'", "’", "\u00a0", "\u202f", "\u2009"};
  std::string digits(text.substr(0, leading_digits(text)));
  text.remove_prefix(digits.size());
  const auto* const separator =
      std::ranges::find_if(separators, [&](auto each) { return text.starts_with(each); });
  if (separator == separators.end()) return digits;
  if (digits.empty() || digits.size() > 3 || digits.front() == '0') return std::nullopt;
  std::size_t group = 0;
  while (text.starts_with(*separator)) {
    text.remove_prefix(separator->size());
    group = leading_digits(text);
    if (group != 3 && group != 2) return std::nullopt;  // India groups by two above the thousands.
    digits += text.substr(0, group);
    text.remove_prefix(group);
  }
  return group == 3 ? std::optional(digits) : std::nullopt;
}

/// The digits of any script, and the marks that go with full-width and Arabic ones, in ASCII.
std::string with_ascii_digits(std::string_view cell, DecimalMark mark) {
  std::string plain;
  while (!cell.empty()) {
    const Character next = first_character(cell);
    if (const auto digit = next.digit()) {
      plain += static_cast<char>('0' + *digit);
    } else if (next.code >= 0xff08 && next.code <= 0xff0f) {
      plain += static_cast<char>(next.code - 0xff08 + '(');
    } else if (next.code == 0x66b || next.code == 0x66c) {
      plain += next.code == 0x66b ? static_cast<char>(mark) : '\'';
    } else {
      plain += cell.substr(0, next.bytes);
    }
    cell.remove_prefix(next.bytes);
  }
  return plain;
}

std::optional<CellNumber> read_ascii_digits(std::string_view cell, DecimalMark mark, bool takes_any_word) {
  if (mark == DecimalMark::point) {
    if (auto plain = parse_rational(cell)) return CellNumber{std::move(*plain), {}};
  }
  bool negative = cell.ends_with(')') && strip_prefix(cell, "(") && strip_suffix(cell, ")");
  negative = negative || strip_minus(cell);
  const auto currency = strip_currency(cell, takes_any_word);
  if (!currency) return std::nullopt;
  negative = negative || strip_minus(cell);
  if (!negative) strip_prefix(cell, "+");
  auto plain = take_whole_part(cell, mark);
  if (!plain || (plain->empty() && !cell.starts_with(static_cast<char>(mark)))) return std::nullopt;
  if (cell.starts_with(static_cast<char>(mark))) {
    *plain += '.';
    cell.remove_prefix(1);
  }
  const auto value = parse_rational(plain->append(cell));
  if (!value) return std::nullopt;
  return CellNumber{negative ? -*value : *value, *currency};
}

std::optional<CellNumber> read_cell(std::string_view cell, DecimalMark mark, bool takes_any_word) {
  auto read = read_ascii_digits(cell, mark, takes_any_word);
  if (read || std::ranges::all_of(cell, [](unsigned char c) { return c < 0x80; })) return read;
  const std::string plain = with_ascii_digits(cell, mark);
  read = read_ascii_digits(plain, mark, takes_any_word);
  if (!read || plain.find(read->currency) == std::string::npos) return read;
  // The currency must outlive `plain`.
  const std::size_t start = cell.find(read->currency);
  if (start == std::string_view::npos) return std::nullopt;
  read->currency = cell.substr(start, read->currency.size());
  return read;
}

}  // namespace

std::optional<CellNumber> read_cell_number(std::string_view cell, DecimalMark mark) {
  return read_cell(cell, mark, false);
}

std::optional<CellNumber> read_cell_with_word(std::string_view cell, DecimalMark mark) {
  return read_cell(cell, mark, true);
}

bool is_number(std::string_view cell) {
  try {
    return read_cell_number(cell, DecimalMark::point) || read_cell_number(cell, DecimalMark::comma);
  } catch (const TooLarge&) {
    return true;  // It is refused, with its line, when it is read.
  }
}

bool is_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 10> words = {"",     "-",   "–",    "na",   "n/a",
                                                      "#n/a", "nan", "null", "none", "\\n"};
  return cell.size() <= 4 && std::ranges::find(words, lower_case(cell)) != words.end();
}

}  // namespace peakwait
