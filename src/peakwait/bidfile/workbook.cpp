#include "peakwait/bidfile/workbook.hpp"

#include <algorithm>

#include "peakwait/bidfile/columns.hpp"
#include "peakwait/bidfile/sheet.hpp"
#include "peakwait/text/choices.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

constexpr const char* usual_main_part = "xl/workbook.xml";

std::string main_part(Package& package) {
  const std::vector<Package::Link> links = package.links_of("", true);
  const auto main = std::ranges::find(links, "officeDocument", &Package::Link::type);
  return main == links.end() ? usual_main_part : main->part;
}

struct Workbook {
  SheetContext context;
  std::vector<std::string> names;        ///< Of all its sheets.
  std::vector<std::string> candidates;   ///< The names of those that may be read,
  std::vector<std::string> their_parts;  ///< and where they are.
};

Workbook open_workbook(Package& package, const std::string& wanted) {
  const std::string main = main_part(package);
  const pugi::xml_document document = main.ends_with(".bin") ? pugi::xml_document() : package.take(main);
  if (local_name(document.document_element().name()) != "workbook") throw InputError(other_kind_of_workbook);
  Workbook book;
  book.context.read_settings(document.document_element());
  std::map<std::string, std::string> sheet_parts;
  std::map<std::string, std::string> other_parts;
  for (const auto& [id, type, part] : package.links_of(main)) {
    if (type == "worksheet") sheet_parts[id] = part;
    if (package.has(part)) other_parts.emplace(type, part);
  }
  if (other_parts.contains("sharedStrings"))
    book.context.read_strings(package.take(other_parts["sharedStrings"]).document_element());
  if (other_parts.contains("styles"))
    book.context.read_styles(package.take(other_parts["styles"]).document_element());
  for (const pugi::xml_node sheet : child_named(document.document_element(), "sheets")) {
    const auto id =
        sheet.find_attribute([](pugi::xml_attribute each) { return local_name(each.name()) == "id"; });
    const auto part = sheet_parts.extract(id.value());
    if (!part) continue;
    const std::string& name = book.names.emplace_back(unescaped(sheet.attribute("name").value()));
    const bool is_visible = std::string_view(sheet.attribute("state").as_string("visible")) == "visible";
    if (wanted.empty() ? !is_visible : lower_case(name_key(name)) != lower_case(name_key(wanted))) continue;
    book.candidates.push_back(name);
    book.their_parts.push_back(part.mapped());
  }
  return book;
}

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

bool is_workbook(const Archive& archive) {
  return archive.has("_rels/.rels") || archive.has(usual_main_part);
}

Source workbook_source(Archive& archive, const ReadOptions& options) {
  Package package(archive);
  const Workbook book = open_workbook(package, options.sheet);
  package.fetch(book.their_parts);
  std::vector<std::string> rivals;
  std::optional<Source> best;
  std::string best_part;
  std::string best_name;
  int best_promise = -1;
  for (std::size_t k = 0; k < book.candidates.size(); ++k) {
    Source sheet = sheet_source(package.take(book.their_parts[k]).document_element(), book.context);
    const int promise = sheet.table.rows() == 0 ? -1 : promise_of(sheet.table, options);
    if (promise == best_promise && promise >= 0) rivals.push_back(book.candidates[k]);
    if (best && promise <= best_promise) continue;
    sheet.how += ", sheet " + in_quotes(book.candidates[k]);
    best = std::move(sheet);
    best_part = book.their_parts[k];
    best_name = book.candidates[k];
    best_promise = promise;
    rivals.clear();
  }
  if (!best)
    throw InputError("name one of its sheets with --sheet: " + list_of_choices(book.names, options.sheet));
  for (const Package::Link& link : package.links_of(best_part, true)) {
    if (link.type == "table") mark_totals_row(package.take(link.part).document_element(), *best);
  }
  if (!rivals.empty())
    best->doubts.push_back("Bids may be in " + in_quotes(best_name) + ", or in " + list_of_choices(rivals) +
                           "; choose with --sheet NAME.");
  return std::move(*best);
}

}  // namespace peakwait
