#pragma once

#include <map>
#include <pugixml.hpp>

#include "peakwait/bidfile/unpack.hpp"

namespace peakwait {

/// An Office file: an archive of XML parts, which find each other through relationships.
class Package {
 public:
  struct Link {
    std::string id;
    std::string type;  ///< Its last word, such as "worksheet".
    std::string part;
  };

  explicit Package(Archive& archive);

  [[nodiscard]] bool has(const std::string& part) const;
  /// The relationships of a part, or of the whole package if `part` is empty.
  std::vector<Link> links_of(const std::string& part, bool may_have_none = false);
  /// Unpacks these in one pass over the archive, where `take` alone would make a pass for each.
  void fetch(const std::vector<std::string>& parts);
  pugi::xml_document take(const std::string& part);

 private:
  [[nodiscard]] const std::string& file_of(const std::string& part) const;

  Archive* archive_;
  std::map<std::string, std::string> file_by_key_;
  std::map<std::string, std::string> fetched_;
};

// Writers differ in the prefixes that they give to names, so these go by what follows the prefix.
std::string_view local_name(std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name);

/// A string of the format, in which "_x000D_" stands for the UTF-16 unit 000D.
std::string unescaped(std::string_view text);

}  // namespace peakwait
