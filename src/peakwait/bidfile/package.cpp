#include "peakwait/bidfile/package.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "peakwait/exact/contracts.hpp"
#include "peakwait/text/escape.hpp"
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

}  // namespace

Package::Package(Archive& archive) : archive_(&archive) {
  for (const std::string& name : archive.names()) file_by_key_[part_key(name)] = name;
}

bool Package::has(const std::string& part) const { return file_by_key_.contains(part_key(part)); }

const std::string& Package::file_of(const std::string& part) const {
  const auto found = file_by_key_.find(part_key(part));
  if (found == file_by_key_.end()) throw InputError("it lacks its part " + in_quotes(part));
  return found->second;
}

std::vector<Package::Link> Package::links_of(const std::string& part, bool may_have_none) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  if (may_have_none && !has(list)) return {};
  const pugi::xml_document document = take(list);
  std::vector<Link> links;
  for (const pugi::xml_node link : document.document_element()) {
    const std::string type = link.attribute("Type").value();
    const std::string target = link.attribute("Target").value();
    links.push_back({link.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                     target.starts_with('/') ? target : folder + target});
  }
  return links;
}

void Package::fetch(const std::vector<std::string>& parts) {
  std::vector<std::string> files(parts.size());
  std::ranges::transform(parts, files.begin(), [&](const std::string& part) { return file_of(part); });
  fetched_.merge(archive_->read(files));
}

pugi::xml_document Package::take(const std::string& part) {
  if (!fetched_.contains(file_of(part))) fetch({part});
  const std::string xml = std::move(fetched_.extract(file_of(part)).mapped());
  pugi::xml_document document;
  const auto result =
      document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result)
    throw InputError(fmt::format("its part {} is damaged: {}", in_quotes(part), result.description()));
  return document;
}

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  std::ranges::copy_if(parent.children(), std::back_inserter(found),
                       [&](pugi::xml_node child) { return local_name(child.name()) == name; });
  return found;
}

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
  if (first_invalid_byte(plain)) throw InputError("a cell of the workbook is not valid UTF-8");
  return plain;
}

}  // namespace peakwait
