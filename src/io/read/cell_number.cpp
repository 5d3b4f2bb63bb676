#include "io/read/cell_number.hpp"

#include <algorithm>
#include <array>

#include "exact/numerals.hpp"
#include "io/escape.hpp"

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

std::string_view strip_currency(std::string_view& text) {
  // Each spelling, and the currency that it stands for.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 13> currencies = {{{"US$", "$"},
                                                                                         {"$", "$"},
                                                                                         {"USD", "$"},
                                                                                         {"€", "€"},
                                                                                         {"EUR", "€"},
                                                                                         {"£", "£"},
                                                                                         {"GBP", "£"},
                                                                                         {"¥", "¥"},
                                                                                         {"JPY", "¥"},
                                                                                         {"₹", "₹"},
                                                                                         {"INR", "₹"},
                                                                                         {"CHF", "CHF"},
                                                                                         {"Fr.", "CHF"}}};
  for (const auto& [spelling, currency] : currencies) {
    if (strip_prefix(text, spelling) || strip_suffix(text, spelling)) return currency;
  }
  return {};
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

}  // namespace

std::optional<CellNumber> read_cell_number(std::string_view cell, DecimalMark mark) {
  if (mark == DecimalMark::point) {
    if (auto plain = parse_rational(cell)) return CellNumber{std::move(*plain), {}};
  }
  bool negative = cell.ends_with(')') && strip_prefix(cell, "(") && strip_suffix(cell, ")");
  negative = negative || strip_minus(cell);
  const std::string_view currency = strip_currency(cell);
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
  return CellNumber{negative ? -*value : *value, currency};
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
