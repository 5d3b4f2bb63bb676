#include "peakwait/bidfile/json_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// The plain value that a name such as "lot" or "lot.id" picks in a record, or null.
const Json* field_in(const Json& record, std::string_view name) {
  if (!record.is_object() || name.empty()) return nullptr;
  const std::string wanted = folded(name);
  for (const auto& [key, value] : record.get_ref<const Json::object_t&>()) {
    if (!value.is_structured() && folded(key) == wanted) return &value;
    if (!name.starts_with(key + '.')) continue;
    if (const Json* inner = field_in(value, name.substr(key.size() + 1))) return inner;
  }
  return nullptr;
}

/// The nearest record counts.
const Json* field_around(const JsonList& list, std::string_view name) {
  const Json* field = nullptr;
  for (auto record = list.around.rbegin(); field == nullptr && record != list.around.rend(); ++record)
    field = field_in(**record, name);
  return field;
}

/// As the rows will compare it.
std::string compared_text(const Json* field) {
  if (field == nullptr) return "";
  return name_key(field->is_string() ? field->get<std::string>()
                                     : number_text(*field).value_or(field->dump()));
}

bool are_told_apart(const std::vector<JsonList>& lists, const std::vector<std::string>& names) {
  const std::string field = field_path(lists.front());
  std::set<std::vector<std::string>> seen;
  return std::ranges::all_of(lists, [&](const JsonList& list) {
    std::vector<std::string> values(names.size());
    std::ranges::transform(names, values.begin(),
                           [&](const auto& name) { return compared_text(field_around(list, name)); });
    return field_path(list) == field && seen.insert(values).second;
  });
}

/// For a message: the first field around the lists that tells them apart.
std::string offer_of_each(const std::vector<JsonList>& lists) {
  Count tries = 100;  // Each takes a pass over the records.
  for (const Json* record : lists.front().around) {
    for (const auto& [key, value] : record->get_ref<const Json::object_t&>()) {
      if (!value.is_structured() && --tries >= 0 && are_told_apart(lists, {key}))
        return fmt::format("give --each {} for an auction from each, or ", shell_word(key));
    }
  }
  return "";
}

bool bids_contradict(const JsonList& list, const std::string& name, const Json* field) {
  return std::ranges::any_of(*list.items, [&](const Json& bid) {
    const Json* own = field_in(bid, name);
    return own != nullptr && compared_text(own) != compared_text(field);
  });
}

}  // namespace

void inherit_fields(std::vector<JsonList>& lists, const ReadOptions& options) {
  std::vector<std::string> names = {options.each_column};
  for (const auto& test : options.where) names.push_back(test.first);
  if (!are_told_apart(lists, names))
    throw InputError(
        fmt::format("it has several lists that could be the bids, so {}name one with --sheet: {}",
                    offer_of_each(lists), paths_of(lists)));
  names.push_back(options.supply_column);
  for (JsonList& list : lists) {
    for (const std::string& name : names) {
      const Json* field = field_around(list, name);
      if (field == nullptr) continue;
      // A lot and its bids may each have an "id", and only the lot's can be meant to part several lists.
      if ((lists.size() > 1 && name == options.each_column) || !bids_contradict(list, name, field)) {
        list.inherited[name] = field;
      } else if (lists.size() > 1) {
        throw InputError(
            fmt::format("both the bids in {} and a record around them have {}; name one list with --sheet",
                        in_quotes(list.path), in_quotes(name)));
      }
    }
  }
}

}  // namespace peakwait
