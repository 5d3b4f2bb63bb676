#include "peakwait/bidfile/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <map>
#include <pugixml.hpp>

#include "peakwait/bidfile/columns.hpp"
#include "peakwait/text/choices.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// Writers differ in the prefixes that they give to names.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  std::ranges::copy_if(parent.children(), std::back_inserter(found),
                       [&](pugi::xml_node child) { return local_name(child.name()) == name; });
  return found;
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

/// A string, plain or in runs of several styles.
std::string text_in(pugi::xml_node item) {
  std::string text = child_named(item, "t").text().get();
  for (const pugi::xml_node run : children_named(item, "r")) text += child_named(run, "t").text().get();
  if (first_invalid_byte(text)) throw InputError("a cell of the workbook is not valid UTF-8");
  return text;
}

/// A cell holds a double, often written with 17 digits. What was typed is the shortest decimal that gives it.
std::optional<std::string> shortest_decimal(std::string_view stored) {
  double value = 0;
  const auto [end, error] = std::from_chars(stored.begin(), stored.end(), value);
  if (error != std::errc{} || end != stored.end() || !std::isfinite(value)) return std::nullopt;
  return value == 0 ? "0" : fmt::format("{}", value);
}

bool is_date_format(int id, std::string_view code) {
  if (code.empty())
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
  std::string symbols;  // The code without its literal text, colours and currencies.
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '"' || code[k] == '[') {
      k = std::min(code.find(code[k] == '[' ? ']' : '"', k + 1), code.size());
    } else if (code[k] == '\\' || code[k] == '_' || code[k] == '*') {
      ++k;
    } else {
      symbols += code[k];
    }
  }
  // The digits of a fraction of a second come after the time.
  const std::size_t first = symbols.find_first_of("0#dmyhDMYH");
  return first != std::string::npos &&
         (symbols.find_first_of("0#") == std::string::npos || symbols.find("s.0") != std::string::npos);
}

/// "C7" is in column 2.
Count column_in(std::string_view reference) {
  Count column = 0;
  for (std::size_t k = 0;
       k < std::min<std::size_t>(reference.size(), 3) && reference[k] >= 'A' && reference[k] <= 'Z'; ++k)
    column = 26 * column + (reference[k] - 'A' + 1);
  return column - 1;
}

class Workbook {
 public:
  struct Sheet {
    std::string name;
    std::string part;
    bool visible;
  };

  explicit Workbook(Archive& archive) : archive_(&archive) {
    std::map<std::string, std::string> sheet_parts;
    const auto relations = parsed("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node link : relations->document_element()) {
      const std::string_view type = link.attribute("Type").value();
      const std::string target = link.attribute("Target").value();
      const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      if (type.ends_with("/worksheet")) sheet_parts[link.attribute("Id").value()] = part;
      if (type.ends_with("/sharedStrings") && strings_.empty() && archive.has(part)) read_strings(part);
      if (type.ends_with("/styles") && style_is_date_.empty() && archive.has(part)) read_styles(part);
    }
    const auto book = parsed("xl/workbook.xml");
    counts_from_1904_ = child_named(book->document_element(), "workbookPr").attribute("date1904").as_bool();
    for (const pugi::xml_node sheet : child_named(book->document_element(), "sheets")) {
      const auto id =
          sheet.find_attribute([](pugi::xml_attribute each) { return local_name(each.name()) == "id"; });
      if (auto part = sheet_parts.extract(id.value())) {
        sheets_.push_back({sheet.attribute("name").value(), part.mapped(),
                           std::string_view(sheet.attribute("state").as_string("visible")) == "visible"});
      }
    }
  }

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }

  Table table_of(const Sheet& sheet) {
    Table table(Table::Rows::of_a_sheet);
    const auto document = parsed(sheet.part);
    Count number = 0;
    for (const pugi::xml_node row : child_named(document->document_element(), "sheetData")) {
      Count column = -1;
      for (const pugi::xml_node cell : children_named(row, "c")) {
        column = std::max(column + 1, column_in(cell.attribute("r").value()));
        add_cell(table, column, cell);
      }
      number = row.attribute("r").as_uint(static_cast<unsigned>(number + 1));
      table.end_row_numbered(number);
    }
    return table;
  }

 private:
  std::unique_ptr<pugi::xml_document> parsed(const std::string& part) {
    auto document = std::make_unique<pugi::xml_document>();
    const std::string xml = archive_->read(part);
    const auto result =
        document->load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result)
      throw InputError(fmt::format("its part {} is damaged: {}", in_quotes(part), result.description()));
    return document;
  }

  void read_strings(const std::string& part) {
    const auto document = parsed(part);
    for (const pugi::xml_node item : children_named(document->document_element(), "si"))
      strings_.push_back(text_in(item));
  }

  void read_styles(const std::string& part) {
    const auto document = parsed(part);
    std::map<int, bool> custom;
    for (const pugi::xml_node format : child_named(document->document_element(), "numFmts")) {
      const int id = format.attribute("numFmtId").as_int();
      custom[id] = is_date_format(id, format.attribute("formatCode").value());
    }
    for (const pugi::xml_node style :
         children_named(child_named(document->document_element(), "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      style_is_date_.push_back(custom.contains(id) ? custom[id] : is_date_format(id, ""));
    }
  }

  /// A date is stored as a count of days, which must never be taken for a price or a quantity.
  [[nodiscard]] std::string date_text(double days) const {
    using namespace std::chrono;
    const sys_days start = counts_from_1904_ ? 1904y / January / 1 : 1899y / December / 30;
    const auto moment = start + seconds(std::llround(std::clamp(days, 0.0, 3e6) * 86'400));
    const year_month_day date(floor<std::chrono::days>(moment));
    const hh_mm_ss time(moment - sys_days(date));
    std::string day =
        fmt::format("{}-{:02}-{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()});
    if (time.to_duration() == 0s) return day;
    return fmt::format("{} {:02}:{:02}:{:02}", day, time.hours().count(), time.minutes().count(),
                       time.seconds().count());
  }

  void add_cell(Table& table, Count column, pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const pugi::xml_text value = child_named(cell, "v").text();
    const std::string_view stored = trimmed(value.get());
    if (type == "inlineStr") return table.put(column, text_in(child_named(cell, "is")));
    // A formula that was never calculated must not make its row look empty.
    if (stored.empty())
      return table.put(
          column, type != "str" && !child_named(cell, "f").empty() ? "a formula with no stored value" : "");
    if (type == "b") return table.put(column, stored == "0" ? "FALSE" : "TRUE");
    if (type == "s" && value.as_ullong() >= strings_.size())
      throw InputError("a cell refers to a string that the workbook lacks");
    if (type == "s") return table.put(column, strings_[value.as_ullong()]);
    if (first_invalid_byte(stored)) throw InputError("a cell of the workbook is not valid UTF-8");
    const auto number = type == "n" ? shortest_decimal(stored) : std::nullopt;
    if (!number) return table.put(column, stored);
    const std::size_t style = cell.attribute("s").as_uint();
    if (style < style_is_date_.size() && style_is_date_[style])
      return table.put(column, date_text(value.as_double()));
    table.put_number(column, *number);
  }

  Archive* archive_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<bool> style_is_date_;
  bool counts_from_1904_ = false;
};

/// 2 for a table that names a price column, 1 for one that has some number, and 0 for the rest.
int promise_of(const Table& table, const ReadOptions& options) {
  if (has_price_header(table, options)) return 2;
  for (Count row = 0; row < table.rows(); ++row) {
    for (Count column = 0; column < table.width(row); ++column) {
      if (table.holds_number(row, column)) return 1;
    }
  }
  return 0;
}

}  // namespace

bool is_workbook(const Archive& archive) { return archive.has("xl/workbook.xml"); }

Source workbook_source(Archive& archive, const ReadOptions& options) {
  Workbook book(archive);
  std::vector<std::string> names;
  std::vector<std::string> rivals;
  std::optional<Source> best;
  int best_promise = -1;
  for (const Workbook::Sheet& sheet : book.sheets()) {
    names.push_back(sheet.name);
    if (options.sheet.empty() ? !sheet.visible
                              : lower_case(name_key(sheet.name)) != lower_case(name_key(options.sheet)))
      continue;
    Table table = book.table_of(sheet);
    const int promise = table.rows() == 0 ? -1 : promise_of(table, options);
    if (promise == best_promise && promise >= 0) rivals.push_back(sheet.name);
    if (best && promise <= best_promise) continue;
    best = {std::move(table), "workbook, sheet " + in_quotes(sheet.name)};
    best_promise = promise;
    rivals.clear();
  }
  if (!best)
    throw InputError("name one of its sheets with --sheet: " + list_of_choices(names, options.sheet));
  if (!rivals.empty())
    best->notes.push_back("Only one sheet was read, and bids may also be in " + list_of_choices(rivals) +
                          "; choose with --sheet NAME.");
  return std::move(*best);
}

}  // namespace peakwait
