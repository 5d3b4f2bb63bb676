#include "peakwait/bidfile/cell_number.hpp"

#include <algorithm>
#include <array>

#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

constexpr std::string_view usual_currencies =
    "AED ARS AUD BDT BGN BRL CAD CHF CLP CNY COP CZK DKK EGP GHS HKD HUF IDR ILS ISK KES KRW KZT MXN MYR NGN "
    "NOK NZD PHP PKR PLN RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH VND ZAR BTC ETH USDC USDT kr Kr zł Kč "
    "Ft lei лв руб грн Rs Rp RM TL 円 元 원 HK$ MX$ Mex$ CN¥ JP¥ E£";
/// Multipliers, and other words that stand beside a number.
constexpr std::string_view other_words =
    "k m b t mm mn bn tn mio mil mill mln mld mrd md tsd tys tis thou thousand million millions billion lakh "
    "lakhs lac cr crore jt rb ribu juta tkr mkr keur meur teur kusd musd к тыс млн млрд 千 万 萬 億 亿 만 천 "
    "억 万円 万元 千円 만원 e x st nd rd th am pm pct bp bps bid lot no nr item row id order option tier "
    "level rank about approx around ca circa max min over under above below";

struct Spelling {
  std::string_view word;  // Without a final full stop.
  Count letters = 0;
  Count signs = 0;
  Count others = 0;

  explicit Spelling(std::string_view text)
      : word(text.substr(0, text.size() - (text.ends_with('.') ? 1 : 0))) {
    for (text = word; !text.empty(); text.remove_prefix(first_character(text).bytes)) {
      const Character next = first_character(text);
      if (next.code != '.' && next.code != '/' && next.code != '\'')
        ++(next.is_letter() ? letters : next.is_currency_sign() ? signs : others);
    }
  }
};

/// The currency that a sign, a code or a usual word stands for: "$" for "US$" and "USD", and "kr" for "kr.".
std::optional<std::string_view> known_currency(std::string_view spelling) {
  const auto [word, letters, signs, others] = Spelling(spelling);
  for (const auto& [aliases, currency] : {std::pair{"US$ USD", "$"},
                                          {"EUR", "€"},
                                          {"GBP", "£"},
                                          {"JPY", "¥"},
                                          {"INR", "₹"},
                                          {"Fr SFr", "CHF"}}) {
    if (is_listed(word, aliases)) return currency;
  }
  // "R$" is a currency, but "k€" and "M$" are multiples of one.
  const bool is_a_dollar =
      letters <= 3 && word.ends_with('$') && word.find_first_of("kKmM") == std::string_view::npos;
  const bool is_sign = signs == 1 && others == 0 && word.find_first_of("./") == std::string_view::npos &&
                       (letters == 0 || is_a_dollar);
  return is_sign || is_listed(word, usual_currencies) ? std::optional(word) : std::nullopt;
}

/// A short word, and not one such as "k" or "mio".
bool could_be_currency(std::string_view spelling) {
  const auto [word, letters, signs, others] = Spelling(spelling);
  return letters >= 1 && letters <= 8 && signs + others == 0 && first_character(word).is_letter() &&
         !is_one_of(word, other_words);
}

bool strip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text = trimmed(text.substr(prefix.size()));
  return true;
}

bool strip_minus(std::string_view& text) { return strip_prefix(text, "-") || strip_prefix(text, "−"); }

/// Takes off what stands before and after the number. Nothing if that can be no currency.
std::optional<CellNumber> strip_currency(std::string_view& text) {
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
  if (const auto known = spelling.empty() ? spelling : known_currency(spelling))
    return CellNumber{0, std::string(*known)};
  // One letter after a number is more often a slip or a multiplier.
  if (after.size() == 1 || !could_be_currency(spelling)) return std::nullopt;
  return CellNumber{0, std::string(spelling), false};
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

std::optional<CellNumber> read_ascii_digits(std::string_view cell, DecimalMark mark) {
  if (mark == DecimalMark::point) {
    if (auto plain = parse_rational(cell)) return CellNumber{std::move(*plain)};
  }
  bool negative = cell.ends_with(')') && strip_prefix(cell, "(");
  if (negative) cell = trimmed(cell.substr(0, cell.size() - 1));
  negative = negative || strip_minus(cell);
  auto number = strip_currency(cell);
  if (!number) return std::nullopt;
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
  number->value = negative ? -*value : *value;
  return number;
}

}  // namespace

std::optional<CellNumber> read_cell_number(std::string_view cell, DecimalMark mark) {
  auto read = read_ascii_digits(cell, mark);
  if (read || std::ranges::all_of(cell, [](unsigned char c) { return c < 0x80; })) return read;
  return read_ascii_digits(with_ascii_digits(cell, mark), mark);
}

std::optional<Rational> value_under(DecimalMark mark, std::string_view cell) try {
  const auto number = read_cell_number(cell, mark);
  return number ? std::optional(number->value) : std::nullopt;
} catch (const TooLarge&) {
  return std::nullopt;
}

bool is_number(std::string_view cell) try {
  return std::ranges::any_of(std::array{DecimalMark::point, DecimalMark::comma}, [&](DecimalMark mark) {
    const auto number = read_cell_number(cell, mark);
    return number && number->is_known;
  });
} catch (const TooLarge&) {
  return true;  // It is refused, with its line, when it is read.
}

bool stands_for_a_number(std::string_view cell) { return cell == uncalculated_formula || is_number(cell); }

bool is_missing(std::string_view cell) {
  return cell.empty() || (cell.size() <= 4 && is_one_of(cell, "- – na n/a #n/a nan null none \\n"));
}

}  // namespace peakwait
