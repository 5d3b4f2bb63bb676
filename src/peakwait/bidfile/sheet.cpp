#include "peakwait/bidfile/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <set>

#include "peakwait/text/escape.hpp"
#include "peakwait/text/stored_double.hpp"

namespace peakwait {
namespace {

/// A string, plain or in runs of several styles.
std::string text_in(pugi::xml_node item) {
  std::string text = unescaped(child_named(item, "t").text().get());
  for (const pugi::xml_node run : children_named(item, "r"))
    text += unescaped(child_named(run, "t").text().get());
  return text;
}

/// A spreadsheet shows 15 digits, and the rest is the noise of binary arithmetic. A longer whole number may
/// be an id, so it stays whole.
std::string shown_digits(double value) {
  if (value == 0) return "0";
  return std::abs(value) >= 1e15 ? fmt::format("{}", value) : fmt::format("{:.15g}", value);
}

/// A number format in lower case, without its literal text, colours, conditions and currencies.
std::string format_symbols(std::string_view format) {
  const std::string code = lower_case(format);
  std::string symbols;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '"' || code[k] == '[') {
      const std::size_t end = std::min(code.find(code[k] == '[' ? ']' : '"', k + 1), code.size());
      const bool is_elapsed_time = code[k] == '[' && code.find_first_not_of("hms", k + 1) == end;
      if (is_elapsed_time) symbols += code[k + 1];
      k = end;
    } else if (code[k] == '\\' || code[k] == '_' || code[k] == '*') {
      ++k;
    } else {
      symbols += code[k];
    }
  }
  return symbols;
}

/// A format shows a date or a time if it has a letter for one, and no place for digits but after the seconds.
bool is_date_format(int id, std::string_view code) {
  if (code.empty())
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  std::string symbols = format_symbols(code);
  symbols.resize(std::min(symbols.size(), symbols.find(';')));  // The section for positive numbers.
  const auto has = [&](const char* text) { return symbols.find(text) != std::string::npos; };
  return has("s.0") || has("s,0") ||
         (symbols.find_first_of("abdeghmsy") != std::string::npos &&
          symbols.find_first_of("0#?") == std::string::npos && !has("general"));
}

/// A date is stored as a count of days, which must never be taken for a price or a quantity.
std::string date_text(double days, bool counts_from_1904) {
  using namespace std::chrono;
  const sys_days start = counts_from_1904 ? 1904y / January / 1 : 1899y / December / 30;
  const auto moment = start + seconds(std::llround(std::clamp(days, 0.0, 3e6) * 86'400));
  const year_month_day date(floor<std::chrono::days>(moment));
  const hh_mm_ss time(moment - sys_days(date));
  std::string day =
      fmt::format("{}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
  if (time.to_duration() == 0s) return day;
  return fmt::format("{} {:02}:{:02}:{:02}", day, time.hours().count(), time.minutes().count(),
                     time.seconds().count());
}

struct SheetPlace {
  Count row = 0;
  Count column = -1;
};

/// "C7" is in row 7 and column 2.
SheetPlace place_in(std::string_view reference) {
  constexpr Count last_of_two_letters = 701;  // No column has more than three.
  SheetPlace place;
  for (const char c : lower_case(reference.substr(0, 12))) {
    if (c >= 'a' && c <= 'z' && place.column <= last_of_two_letters)
      place.column = 26 * (place.column + 1) + (c - 'a');
    if (c >= '0' && c <= '9') place.row = 10 * place.row + (c - '0');
  }
  return place;
}

struct SheetRange {
  SheetPlace first;
  SheetPlace last;
};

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
    for (const pugi::xml_node range : child_named(worksheet, "mergeCells")) {
      const SheetRange cells = range_in(range.attribute("ref").value());
      if (cells.first.column >= 0) waiting_.emplace(cells.first.row, cells);
    }
  }

  /// Rows come from the top down. Records in `copied` the first row of each column that gets a number so.
  void apply(Count number, SheetRow& row, std::map<Count, Count>& copied) {
    while (!waiting_.empty() && waiting_.begin()->first <= number) {
      const SheetRange range = waiting_.extract(waiting_.begin()).mapped();
      begun_[range.first.column] = range;
      if (const auto cell = row.find(range.first.column); range.first.row == number && cell != row.end())
        shown_[cell->first] = {range.last.row, cell->second};
    }
    std::erase_if(row, [&](const auto& cell) { return hides({number, cell.first}); });
    if (row.empty()) return;  // It only makes the row above taller.
    std::erase_if(shown_, [&](const auto& each) { return each.second.first < number; });
    for (const auto& [column, shown] : shown_) {
      if (row.insert({column, shown.second}).second && shown.second.is_number)
        copied.insert({column, number});
    }
  }

 private:
  bool hides(SheetPlace place) {
    for (auto after = begun_.upper_bound(place.column); after != begun_.begin();) {
      const auto [first, last] = std::prev(after)->second;
      if (last.row >= place.row)
        return place.column <= last.column && (place.row != first.row || place.column != first.column);
      begun_.erase(std::prev(after));
    }
    return false;
  }

  std::multimap<Count, SheetRange> waiting_;            // By first row.
  std::map<Count, SheetRange> begun_;                   // By first column.
  std::map<Count, std::pair<Count, SheetCell>> shown_;  // By column: the last row, and the value.
};

SheetCell value_of_cell(pugi::xml_node cell, const SheetContext& context, bool awaits_calculation) {
  const std::string_view type = cell.attribute("t").as_string("n");
  if (type == "inlineStr") return {text_in(child_named(cell, "is"))};
  const pugi::xml_node value = child_named(cell, "v");
  const std::string_view stored = trimmed(value.text().get());
  // A program that cannot calculate stores nothing, or stores 0 and asks for a calculation on opening.
  const bool lacks_value = stored.empty() ? type != "str" || value.empty()
                                          : awaits_calculation && type != "s" && stored_double(stored) == 0.0;
  if (lacks_value && !child_named(cell, "f").empty()) return {std::string(uncalculated_formula)};
  if (stored.empty()) return {};
  if (type == "b") return {stored == "0" ? "FALSE" : "TRUE"};
  if (type == "s") {
    const auto index = value.text().as_ullong();
    if (index >= context.strings.size())
      throw InputError("a cell refers to a string that the workbook lacks");
    return {context.strings[index]};
  }
  const auto number = type == "n" ? stored_double(stored) : std::nullopt;
  if (!number) return {unescaped(stored)};
  const std::size_t style = cell.attribute("s").as_uint();
  if (style < context.style_is_date.size() && context.style_is_date[style])
    return {date_text(*number, context.counts_from_1904)};
  return {shown_digits(*number), true};
}

}  // namespace

void SheetContext::read_settings(pugi::xml_node workbook) {
  counts_from_1904 = child_named(workbook, "workbookPr").attribute("date1904").as_bool();
  const pugi::xml_node calculation = child_named(workbook, "calcPr");
  awaits_calculation = calculation.attribute("fullCalcOnLoad").as_bool() ||
                       !calculation.attribute("calcCompleted").as_bool(true) ||
                       !calculation.attribute("calcOnSave").as_bool(true);
}

void SheetContext::read_strings(pugi::xml_node shared) {
  for (const pugi::xml_node item : children_named(shared, "si")) strings.push_back(text_in(item));
}

void SheetContext::read_styles(pugi::xml_node styles) {
  std::map<int, bool> custom;
  for (const pugi::xml_node format : child_named(styles, "numFmts")) {
    const int id = format.attribute("numFmtId").as_int();
    custom[id] = is_date_format(id, format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
    const int id = style.attribute("numFmtId").as_int();
    style_is_date.push_back(custom.contains(id) ? custom[id] : is_date_format(id, ""));
  }
}

void mark_totals_row(pugi::xml_node table, Source& sheet) {
  const auto [first, last] = range_in(table.attribute("ref").value());
  if (table.attribute("totalsRowCount").as_uint() > 0)
    sheet.totals.insert({last.row, {first.column, last.column}});
}

Source sheet_source(pugi::xml_node worksheet, const SheetContext& context) {
  Source source{Table(Table::Rows::of_a_sheet), "workbook"};
  const bool awaits_calculation = context.awaits_calculation ||
                                  child_named(worksheet, "sheetCalcPr").attribute("fullCalcOnLoad").as_bool();
  MergedRanges merged(worksheet);
  std::set<std::string_view> shared_totals;  // A formula that was filled across has its text only once.
  Count number = 0;
  for (const pugi::xml_node row : children_named(child_named(worksheet, "sheetData"), "row")) {
    number = row.attribute("r").as_uint(static_cast<unsigned>(number + 1));
    SheetRow cells;
    Count next = 0;
    for (const pugi::xml_node cell : children_named(row, "c")) {
      if (const Count given = place_in(cell.attribute("r").value()).column; given >= 0) next = given;
      SheetCell value = value_of_cell(cell, context, awaits_calculation);
      if (!trimmed(value.text).empty()) cells[next] = std::move(value);
      const pugi::xml_node formula = child_named(cell, "f");
      const std::string_view shared = formula.attribute("si").value();
      if (sums_up_its_column(formula.text().get(), next) || shared_totals.contains(shared)) {
        source.totals.insert({number, {next, next}});
        if (!shared.empty()) shared_totals.insert(shared);
      }
      ++next;
    }
    merged.apply(number, cells, source.merged_numbers);
    for (const auto& [column, cell] : cells)
      cell.is_number ? source.table.put_number(column, cell.text) : source.table.put(column, cell.text);
    source.table.end_row_numbered(number);
  }
  return source;
}

}  // namespace peakwait
