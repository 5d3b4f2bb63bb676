#include <fmt/chrono.h>

#include <charconv>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <pugixml.hpp>

#include "peakwait/bidfile/columns.hpp"
#include "peakwait/bidfile/source.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// The value of the escape that starts a text, if it is so many hexadecimal digits between these marks.
std::optional<int> hex_escape(std::string_view text, std::string_view opening, std::size_t digits,
                              std::string_view closing) {
  const std::size_t end = opening.size() + digits;
  if (!text.starts_with(opening) || text.size() < end || !text.substr(end).starts_with(closing)) return {};
  unsigned value = 0;
  const char* const last = text.data() + end;
  if (std::from_chars(last - digits, last, value, 16).ptr != last) return {};
  return static_cast<int>(value);
}

/// A string of the format, in which "_x000D_" stands for the UTF-16 unit 000D.
std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    auto code = hex_escape(text, "_x", 4, "_");
    if (!code) plain += text.front();
    text.remove_prefix(code ? 7 : 1);
    if (!code) continue;
    if (const int low = hex_escape(text, "_x", 4, "_").value_or(0);
        *code / 0x400 == 0x36 && low / 0x400 == 0x37) {
      code = 0x10000 + (*code % 0x400) * 0x400 + low % 0x400;  // A surrogate pair.
      text.remove_prefix(7);
    }
    plain += as_utf8(*code);
  }
  if (first_invalid_byte(plain)) refuse("a cell of the workbook is not valid UTF-8");
  return plain;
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
  const seconds time = moment - sys_days(date);
  const std::string day =
      fmt::format("{}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
  return day + (time.count() == 0 ? "" : fmt::format(" {:%T}", time));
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

/// What a workbook's other parts say about the cells of its sheets.
struct SheetContext {
  std::vector<std::string> strings;
  std::vector<bool> style_is_date;
  bool counts_from_1904 = false;
  bool awaits_calculation = false;

  SheetContext(pugi::xml_node workbook, pugi::xml_node shared_strings, pugi::xml_node styles)
      : counts_from_1904(workbook.child("workbookPr").attribute("date1904").as_bool()) {
    const pugi::xml_node calculation = workbook.child("calcPr");
    awaits_calculation = calculation.attribute("fullCalcOnLoad").as_bool() ||
                         !calculation.attribute("calcCompleted").as_bool(true) ||
                         !calculation.attribute("calcOnSave").as_bool(true);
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

/// A worksheet's cells, with the values that a spreadsheet shows.
Source sheet_source(pugi::xml_node worksheet, const SheetContext& context) {
  Source source{Table("row"), "workbook"};
  const bool awaits_calculation =
      context.awaits_calculation || worksheet.child("sheetCalcPr").attribute("fullCalcOnLoad").as_bool();
  MergedRanges merged(worksheet);
  std::set<std::string_view> shared_totals;  // A formula that was filled across has its text only once.
  Count number = 0;
  for (const pugi::xml_node row : worksheet.child("sheetData").children("row")) {
    number = row.attribute("r").as_uint(static_cast<unsigned>(number + 1));
    SheetRow cells;
    Count next = 0;
    for (const pugi::xml_node cell : row.children("c")) {
      if (const Count given = place_in(cell.attribute("r").value()).column; given >= 0) next = given;
      SheetCell value = value_of_cell(cell, context, awaits_calculation);
      if (!trimmed(value.text).empty()) cells[next] = std::move(value);
      const pugi::xml_node formula = cell.child("f");
      const std::string_view shared = formula.attribute("si").value();
      if (sums_up_its_column(text_of(formula), next) || shared_totals.contains(shared)) {
        source.totals.insert({number, {next, next}});
        if (!shared.empty()) shared_totals.insert(shared);
      }
      ++next;
    }
    merged.apply(number, cells, source);
    for (const auto& [column, cell] : cells) source.table.put(column, cell.text, cell.is_number);
    source.table.end_row_numbered(number);
  }
  return source;
}

/// Writers differ in the prefixes that they give to names.
struct PrefixRemover : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    const char* const colon = std::strchr(node.name(), ':');
    return colon == nullptr || node.set_name(std::string(colon + 1).c_str());
  }
};

/// A part's name is a URI path, and its case does not count.
std::string part_key(std::string_view name) {
  std::string path = "/";
  while (!name.empty()) {
    const auto byte = hex_escape(name, "%", 2, "");
    path += byte ? static_cast<char>(*byte) : name.front();
    name.remove_prefix(byte ? 3 : 1);
  }
  std::ranges::replace(path, '\\', '/');
  return lower_case(std::filesystem::path(path).lexically_normal().relative_path().string());
}

/// An Office file: an archive of XML parts, which find each other through relationships.
class Package {
 public:
  explicit Package(Archive& archive) : archive_(&archive) {
    for (const std::string& name : archive.names()) file_by_key_[part_key(name)] = name;
  }

  /// By id, the parts of one type, such as "worksheet", to which a part leads. The whole package is "".
  std::map<std::string, std::string> links_of(const std::string& part, const std::string& type) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const pugi::xml_document list = parse_if_there(folder + "_rels/" + part.substr(folder.size()) + ".rels");
    std::map<std::string, std::string> links;
    for (const pugi::xml_node link : list.first_child()) {
      const std::string target = link.attribute("Target").value();
      if (std::string_view(link.attribute("Type").value()).ends_with('/' + type))
        links[link.attribute("Id").value()] = target.starts_with('/') ? target : folder + target;
    }
    return links;
  }

  /// The only part of a type to which a part leads, or an empty document.
  pugi::xml_document parse_link(const std::string& part, const std::string& type) {
    const auto links = links_of(part, type);
    return parse_if_there(links.empty() ? "" : links.begin()->second);
  }

  /// Unpacks these in one pass over the archive, where `parse` alone would make a pass for each.
  void fetch(std::vector<std::string> parts) {
    for (std::string& part : parts) part = file_of(part);
    fetched_.merge(archive_->read(parts));
  }

  pugi::xml_document parse(const std::string& part) {
    if (!fetched_.contains(file_of(part))) fetch({part});
    const std::string& xml = fetched_[file_of(part)];
    pugi::xml_document document;
    const auto result =
        document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) throw InputError("its part " + in_quotes(part) + " is damaged: " + result.description());
    PrefixRemover remover;
    document.traverse(remover);
    return document;
  }

  pugi::xml_document parse_if_there(const std::string& part) {
    return file_by_key_.contains(part_key(part)) ? parse(part) : pugi::xml_document();
  }

 private:
  [[nodiscard]] const std::string& file_of(const std::string& part) const {
    const auto found = file_by_key_.find(part_key(part));
    if (found == file_by_key_.end()) throw InputError("it lacks its part " + in_quotes(part));
    return found->second;
  }

  Archive* archive_;
  std::map<std::string, std::string> file_by_key_;
  std::map<std::string, std::string> fetched_;
};

enum class Promise { is_empty, has_text, has_numbers, has_prices };

Promise promise_of(const Table& table, const ReadOptions& options) {
  if (table.rows() == 0) return Promise::is_empty;
  const auto header = find_header(table, options);
  const auto is_price = [&](auto cell) { return names_price(cell, options); };
  // A cover sheet may be headed "Bids" too, but has no price below that.
  for (const Count column : header ? table.columns_where(*header, is_price) : std::vector<Count>()) {
    const auto has_one = [&](Count row) { return stands_for_a_number(table.cell(row, column)); };
    if (std::ranges::any_of(table.rows_from(*header + 1, 99), has_one)) return Promise::has_prices;
  }
  return table.holds_any_number() ? Promise::has_numbers : Promise::has_text;
}

}  // namespace

std::optional<Source> workbook_source(Archive& archive, const ReadOptions& options) {
  if (!archive.has("_rels/.rels") && !archive.has("xl/workbook.xml")) return std::nullopt;
  Package package(archive);
  const auto mains = package.links_of("", "officeDocument");
  const std::string main = mains.empty() ? "xl/workbook.xml" : mains.begin()->second;
  const pugi::xml_document document = main.ends_with(".bin") ? pugi::xml_document() : package.parse(main);
  const pugi::xml_node root = document.first_child();
  if (std::string_view(root.name()) != "workbook") throw InputError(other_kind_of_workbook);
  const SheetContext context(root, package.parse_link(main, "sharedStrings").first_child(),
                             package.parse_link(main, "styles").first_child());

  auto part_with_id = package.links_of(main, "worksheet");
  const std::string wanted = lower_case(name_key(options.sheet));
  std::vector<std::string> all_names;
  std::vector<std::string> names;
  std::vector<std::string> parts;
  for (const pugi::xml_node sheet : root.child("sheets").children("sheet")) {
    const auto is_id = [](auto each) { return (std::string(":") + each.name()).ends_with(":id"); };
    const auto part = part_with_id.extract(sheet.find_attribute(is_id).value());
    if (!part) continue;
    const std::string& name = all_names.emplace_back(unescaped(sheet.attribute("name").value()));
    const bool is_visible = std::string_view(sheet.attribute("state").as_string("visible")) == "visible";
    if (options.sheet.empty() ? !is_visible : lower_case(name_key(name)) != wanted) continue;
    names.push_back(name);
    parts.push_back(part.mapped());
  }
  if (names.empty()) refuse("name a sheet with --sheet: {}", list_of_choices(all_names, options.sheet));

  package.fetch(parts);
  std::optional<Source> best;
  std::string best_part;
  std::map<Promise, std::vector<std::string>> names_with;
  for (std::size_t k = 0; k < names.size(); ++k) {
    Source sheet = sheet_source(package.parse(parts[k]).first_child(), context);
    const Promise promise = promise_of(sheet.table, options);
    if (!best || promise > names_with.rbegin()->first)
      std::tie(best, best_part) = std::pair(std::move(sheet), parts[k]);
    names_with[promise].push_back(names[k]);
  }
  const std::vector<std::string>& rivals = names_with.rbegin()->second;
  best->how += ", sheet " + in_quotes(rivals.front());
  if (rivals.size() > 1)
    best->doubts.push_back("Bids may be in " + list_of_choices(rivals) + "; choose with --sheet.");
  for (const auto& [id, part] : package.links_of(best_part, "table")) {
    const pugi::xml_document table = package.parse(part);
    const auto [first, last] = range_in(table.first_child().attribute("ref").value());
    if (table.first_child().attribute("totalsRowCount").as_uint() > 0)
      best->totals.insert({last.row, {first.column, last.column}});
  }
  return best;
}

}  // namespace peakwait
