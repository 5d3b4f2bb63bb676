#include "peakwait/bidfile/worksheet.hpp"

#include <fmt/chrono.h>

#include <boost/locale/encoding_utf.hpp>
#include <charconv>
#include <cmath>
#include <regex>

#include "peakwait/bidfile/columns.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

std::optional<char16_t> escape_starting(std::string_view text) {
  if (!text.starts_with("_x") || text.size() < 7 || text[6] != '_') return std::nullopt;
  std::uint16_t unit = 0;
  if (std::from_chars(&text[2], &text[6], unit, 16).ptr != &text[6]) return std::nullopt;
  return unit;
}

/// All of an element's text, which a comment or a CDATA section may split.
std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node piece : element) text += piece.value();
  return text;
}

/// A string, plain or in runs of several styles.
std::string string_in(pugi::xml_node item) {
  std::string text = unescaped(text_of(item.child("t")));
  for (const pugi::xml_node run : item.children("r")) text += unescaped(text_of(run.child("t")));
  return text;
}

std::optional<double> stored_double(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc{} || end != text.end() || !std::isfinite(value)) return std::nullopt;
  return value;
}

/// A spreadsheet shows 15 digits, and the rest is the noise of binary arithmetic. A longer whole number may
/// be an id, so it stays whole.
std::string shown_digits(double value) {
  if (value == 0) return "0";
  return std::abs(value) >= 1e15 ? fmt::format("{}", value) : fmt::format("{:.15g}", value);
}

/// A format shows a date or a time if it has a letter for one, and no place for digits but after the seconds.
bool is_date_format(int id, std::string_view code) {
  if (code.empty())
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  // Literal text, colours, conditions and currencies, and all after the section for positive numbers.
  static const std::regex no_symbols(R"("[^"]*"?|[\\_*].|\[(?![hms]+\])[^\]]*|\]|;.*)");
  const std::string symbols = std::regex_replace(lower_case(code.substr(0, 255)), no_symbols, "");
  const auto has = [&](const char* text) { return symbols.find(text) != std::string::npos; };
  return has("s.0") || has("s,0") ||
         (symbols.find_first_of("abdeghmsy") != std::string::npos &&
          symbols.find_first_of("0#?") == std::string::npos && !has("general"));
}

/// A date is stored as a count of days, which must never be taken for a price or a quantity.
std::string date_text(double days, bool counts_from_1904) {
  const double days_before_1970 = counts_from_1904 ? 24'107 : 25'569;
  const std::time_t moment = std::llround((std::clamp(days, 0.0, 2.9e6) - days_before_1970) * 86'400);
  const std::string text = fmt::format("{:%F %T}", fmt::gmtime(moment));
  return text.ends_with("00:00:00") ? text.substr(0, text.find(' ')) : text;
}

struct SheetPlace {
  Count row = 0;
  Count column = -1;
};

/// "C7" is in row 7 and column 2.
SheetPlace place_in(std::string_view reference) {
  SheetPlace place;
  for (const char c : lower_case(reference.substr(0, 12))) {
    // No column has more than three letters, and 701 is the last with two.
    if (c >= 'a' && c <= 'z' && place.column <= 701) place.column = 26 * (place.column + 1) + (c - 'a');
    if (c >= '0' && c <= '9') place.row = 10 * place.row + (c - '0');
  }
  return place;
}

using SheetRange = std::pair<SheetPlace, SheetPlace>;

/// "A1:C7", or one cell.
SheetRange range_in(std::string_view corners) {
  return {place_in(corners.substr(0, corners.find(':'))), place_in(corners.substr(corners.find(':') + 1))};
}

/// Whether a formula is one function of a range in its own column, as are SUM(B2:B9) and SUBTOTAL(9,B2:B9).
bool sums_up_its_column(std::string_view formula, Count column) {
  const std::size_t colon = formula.find(':');
  if (colon == std::string_view::npos || formula.find_first_of("!+*/-") != std::string_view::npos)
    return false;
  const std::size_t start = formula.find_last_of("(,", colon) + 1;
  const auto [first, last] = range_in(formula.substr(start));
  return formula.find_first_of(",)", colon) + 1 == formula.size() && first.column == column &&
         last.column == column;
}

struct SheetCell {
  std::string text;
  bool is_number = false;
};
using SheetRow = std::map<Count, SheetCell>;  ///< By column, without the empty cells.

/// A merged range shows its first cell, and hides the others. That value belongs to each of its rows, but to
/// one column only, or a title would turn into a row of names.
class MergedRanges {
 public:
  explicit MergedRanges(pugi::xml_node worksheet) {
    for (const pugi::xml_node range : worksheet.child("mergeCells")) {
      const auto [first, last] = range_in(range.attribute("ref").value());
      if (first.column >= 0 && first.column <= last.column) waiting_.insert({first.row, {first, last}});
    }
  }

  /// Rows come from the top down.
  void apply(Count number, SheetRow& row, Source& sheet) {
    if (row.empty()) return;
    while (!waiting_.empty() && waiting_.begin()->first <= number) {
      const auto [first, last] = waiting_.extract(waiting_.begin()).mapped();
      const bool is_shown = first.row == number && row.contains(first.column);
      begun_[first.column] = {first.row, last, is_shown ? row[first.column] : SheetCell()};
    }
    std::erase_if(begun_, [&](const auto& each) { return each.second.last.row < number; });
    for (const auto& [column, range] : begun_)
      row.erase(row.lower_bound(column + (range.row == number ? 1 : 0)), row.upper_bound(range.last.column));
    if (row.empty()) return;  // It only makes the row above taller.
    for (const auto& [column, range] : begun_) {
      if (row.insert({column, range.shown}).second && range.shown.is_number)
        sheet.merged_numbers.insert({column, sheet.table.rows()});
    }
  }

 private:
  struct Begun {
    Count row = 0;
    SheetPlace last;
    SheetCell shown;
  };
  std::multimap<Count, SheetRange> waiting_;  // By first row.
  std::map<Count, Begun> begun_;              // By first column.
};

SheetCell value_of_cell(pugi::xml_node cell, const SheetContext& context, bool awaits_calculation) {
  const std::string_view type = cell.attribute("t").as_string("n");
  if (type == "inlineStr") return {string_in(cell.child("is"))};
  const pugi::xml_node value = cell.child("v");
  const std::string stored(trimmed(text_of(value)));
  // A program that cannot calculate stores nothing, or stores 0 and asks for a calculation on opening.
  const bool lacks_value = stored.empty() ? type != "str" || value.empty()
                                          : awaits_calculation && type != "s" && stored_double(stored) == 0.0;
  if (lacks_value && !cell.child("f").empty()) return {std::string(uncalculated_formula)};
  if (stored.empty()) return {};
  if (type == "b") return {stored == "0" ? "FALSE" : "TRUE"};
  if (type == "s") {
    const Count index = as_position(stored).value_or(forever);
    if (index >= std::ssize(context.strings)) refuse("a cell refers to a string that the workbook lacks");
    return {at(context.strings, index)};
  }
  const auto number = type == "n" ? stored_double(stored) : std::nullopt;
  if (!number) return {unescaped(stored)};
  const std::size_t style = cell.attribute("s").as_uint();
  if (style < context.style_is_date.size() && context.style_is_date[style])
    return {date_text(*number, context.counts_from_1904)};
  return {shown_digits(*number), true};
}

}  // namespace

std::string unescaped(std::string_view text) {
  std::string plain;
  for (;; text.remove_prefix(1)) {
    std::u16string units;
    for (; const auto unit = escape_starting(text); text.remove_prefix(7)) units += *unit;
    if (!units.empty()) plain += boost::locale::conv::utf_to_utf<char>(units);
    if (text.empty()) break;
    plain += text.front();
  }
  if (first_invalid_byte(plain)) refuse("a cell of the workbook is not valid UTF-8");
  return plain;
}

SheetContext::SheetContext(pugi::xml_node workbook, pugi::xml_node shared_strings, pugi::xml_node styles)
    : counts_from_1904(workbook.child("workbookPr").attribute("date1904").as_bool()),
      awaits_calculation(workbook.child("calcPr").attribute("fullCalcOnLoad").as_bool() ||
                         !workbook.child("calcPr").attribute("calcCompleted").as_bool(true) ||
                         !workbook.child("calcPr").attribute("calcOnSave").as_bool(true)) {
  for (const pugi::xml_node item : shared_strings.children("si")) strings.push_back(string_in(item));
  std::map<int, bool> custom;
  for (const pugi::xml_node format : styles.child("numFmts")) {
    const int id = format.attribute("numFmtId").as_int();
    custom[id] = is_date_format(id, format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : styles.child("cellXfs").children("xf")) {
    const int id = style.attribute("numFmtId").as_int();
    style_is_date.push_back(custom.contains(id) ? custom[id] : is_date_format(id, ""));
  }
}

Source sheet_source(pugi::xml_node worksheet, const std::vector<pugi::xml_document>& tables,
                    const SheetContext& context) {
  Source source{Table("row"), "workbook"};
  const bool awaits_calculation =
      context.awaits_calculation || worksheet.child("sheetCalcPr").attribute("fullCalcOnLoad").as_bool();
  MergedRanges merged(worksheet);
  std::set<std::string_view> shared_totals;  // A formula that was filled across has its text only once.
  Count number = 0;
  for (const pugi::xml_node row : worksheet.child("sheetData").children("row")) {
    number = row.attribute("r").as_uint(static_cast<unsigned>(number + 1));
    SheetRow cells;
    Count column = -1;
    for (const pugi::xml_node cell : row.children("c")) {
      const Count given = place_in(cell.attribute("r").value()).column;
      column = given >= 0 ? given : column + 1;
      SheetCell value = value_of_cell(cell, context, awaits_calculation);
      if (!trimmed(value.text).empty()) cells[column] = std::move(value);
      const std::string_view shared = cell.child("f").attribute("si").value();
      if (!sums_up_its_column(text_of(cell.child("f")), column) && !shared_totals.contains(shared)) continue;
      source.totals.emplace(number, column);
      if (!shared.empty()) shared_totals.insert(shared);
    }
    merged.apply(number, cells, source);
    for (const auto& [place, cell] : cells) source.table.put(place, cell.text, cell.is_number);
    source.table.end_row_numbered(number);
  }
  for (const pugi::xml_document& table : tables) {
    const auto [first, last] = range_in(table.first_child().attribute("ref").value());
    if (table.first_child().attribute("totalsRowCount").as_uint() == 0) continue;
    for (Count column = first.column; column <= last.column; ++column)
      source.totals.emplace(last.row, column);
  }
  return source;
}

}  // namespace peakwait
