#include <cstring>
#include <filesystem>

#include "peakwait/bidfile/columns.hpp"
#include "peakwait/bidfile/worksheet.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// A part's name is a path, and its case does not count.
std::string part_key(const std::string& name) {
  std::string path = '/' + name;
  std::ranges::replace(path, '\\', '/');
  return lower_case(std::filesystem::path(path).lexically_normal().relative_path().string());
}

/// An Office file: an archive of XML parts, which find each other through relationships.
class Package {
 public:
  explicit Package(Archive&& files) {
    for (auto& [name, xml] : files) parts_[part_key(name)] = std::move(xml);
  }

  /// Each part can be taken once, so that its text is not held beside its tree.
  pugi::xml_document take(const std::string& part) {
    const auto xml = parts_.extract(part_key(part));
    if (!xml) refuse("it lacks its part {}, or uses it twice", in_quotes(part));
    pugi::xml_document document;
    const auto result = document.load_buffer(xml.mapped().data(), xml.mapped().size(),
                                             pugi::parse_default | pugi::parse_ws_pcdata);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) refuse("its part {} is damaged: {}", in_quotes(part), result.description());
    // Writers differ in the prefixes that they give to names.
    document.find_node([](pugi::xml_node node) {
      if (const char* colon = std::strchr(node.name(), ':')) node.set_name(std::string(colon + 1).c_str());
      return false;
    });
    return document;
  }

  /// By type, such as "worksheet", and then by id: the parts to which a part leads. The whole package is "".
  std::map<std::string, std::map<std::string, std::string>> take_links(const std::string& part) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const pugi::xml_document list = take_if_there(folder + "_rels/" + part.substr(folder.size()) + ".rels");
    std::map<std::string, std::map<std::string, std::string>> links;
    for (const pugi::xml_node link : list.first_child()) {
      const std::string type = link.attribute("Type").value();
      const std::string target = link.attribute("Target").value();
      links[type.substr(type.rfind('/') + 1)][link.attribute("Id").value()] =
          target.starts_with('/') ? target : folder + target;
    }
    return links;
  }

  pugi::xml_document take_if_there(const std::string& part) {
    return parts_.contains(part_key(part)) ? take(part) : pugi::xml_document();
  }

 private:
  Archive parts_;
};

std::string first_part(const std::map<std::string, std::string>& by_id, const char* otherwise = "") {
  return by_id.empty() ? otherwise : by_id.begin()->second;
}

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

Source workbook_source(Archive archive, const ReadOptions& options) {
  Package package(std::move(archive));
  const std::string main = first_part(package.take_links("")["officeDocument"], "xl/workbook.xml");
  const pugi::xml_document document = main.ends_with(".bin") ? pugi::xml_document() : package.take(main);
  const pugi::xml_node root = document.first_child();
  if (std::string_view(root.name()) != "workbook") throw InputError(other_kind_of_workbook);
  auto links = package.take_links(main);
  const SheetContext context(root, package.take_if_there(first_part(links["sharedStrings"])).first_child(),
                             package.take_if_there(first_part(links["styles"])).first_child());

  std::optional<Source> best;
  std::vector<std::string> names;
  std::map<Promise, std::vector<std::string>> names_with;
  for (const pugi::xml_node sheet : root.child("sheets").children("sheet")) {
    const auto is_id = [](auto each) { return (std::string(":") + each.name()).ends_with(":id"); };
    const auto part = links["worksheet"].extract(sheet.find_attribute(is_id).value());
    if (!part) continue;
    const std::string& name = names.emplace_back(unescaped(sheet.attribute("name").value()));
    const bool is_visible = std::string_view(sheet.attribute("state").as_string("visible")) == "visible";
    if (options.sheet.empty() ? !is_visible
                              : lower_case(name_key(name)) != lower_case(name_key(options.sheet)))
      continue;
    std::vector<pugi::xml_document> tables;
    for (auto own = package.take_links(part.mapped()); const auto& link : own["table"])
      tables.push_back(package.take(link.second));
    Source source = sheet_source(package.take(part.mapped()).first_child(), tables, context);
    const Promise promise = promise_of(source.table, options);
    if (!best || promise > names_with.rbegin()->first) best = std::move(source);
    names_with[promise].push_back(name);
  }
  if (!best) refuse("name a sheet with --sheet: {}", list_of_choices(names, options.sheet));
  const std::vector<std::string>& rivals = names_with.rbegin()->second;
  best->how += ", sheet " + in_quotes(rivals.front());
  if (rivals.size() > 1)
    best->doubts.push_back("Bids may be in " + list_of_choices(rivals) + "; choose with --sheet.");
  return std::move(*best);
}

}  // namespace peakwait
