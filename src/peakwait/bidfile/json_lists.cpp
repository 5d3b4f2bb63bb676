#include "peakwait/bidfile/json_lists.hpp"

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

using Lists = std::vector<JsonList>;
using ListShape = JsonList::Shape;
using ListSign = JsonList::Sign;

constexpr std::string_view buying_keys = "bids bid buy buys b";
constexpr std::string_view selling_keys = "asks ask sell sells offers a";

/// The first member whose key and value pass the test, or null.
template <class Test>
const Json* member_where(const Json& record, const Test& test) {
  for (auto entry = record.begin(); record.is_object() && entry != record.end(); ++entry) {
    if (test(entry.key(), *entry)) return &*entry;
  }
  return nullptr;
}

const Json* container_named(const Json& record, std::string_view keys) {
  return member_where(record,
                      [&](auto& key, auto& value) { return value.is_structured() && is_one_of(key, keys); });
}

bool has_price_key(const Json& record, const ReadOptions& options) {
  return member_where(record, [&](auto& key, auto& value) {
           return !value.is_structured() && names_price(key, options);
         }) != nullptr;
}

bool is_flat(const Json& container) { return std::ranges::none_of(container, &Json::is_structured); }

bool is_of_pairs(const Json& list) {
  const auto fits = [](const Json& cell) { return !cell.is_string() || is_number(cell_text(cell)); };
  return list.is_array() && !list.empty() && list[0].is_array() && list[0].size() >= 2 &&
         std::ranges::all_of(list[0], fits);
}

enum class MarketSide { unknown, buying, selling };

/// By the innermost key that has a word for one, as in "result.BuyOrders". "Offers" may be either side's.
MarketSide side_of(const JsonList& list) {
  const std::vector<std::string_view> keys = split(list.path, '.');
  for (const std::string_view key : std::views::reverse(keys)) {
    for (const std::string& word : words_of(key)) {
      const std::string stem = word.substr(0, word.find("order"));
      if (is_listed(stem, "bid bids buy buys buying")) return MarketSide::buying;
      if (is_listed(stem, "ask asks sell sells selling")) return MarketSide::selling;
    }
  }
  return MarketSide::unknown;
}

struct ListFinder {
  const ReadOptions& options;
  bool finds_all = !options.sheet.empty();  // `--sheet` may name any list.
  Lists found = {};
  std::vector<const Json*> around = {};
  Count lists_around = 0;

  void add(JsonList list) {
    if (list.sign == ListSign::none && lists_around > 0) list.sign = ListSign::is_a_field;
    // There may be millions of these, and only a list of records can have bids that went unrecognised.
    if (list.sign == ListSign::is_a_field && !finds_all && is_flat(*list.items)) return;
    if (list.sign != ListSign::is_a_field && side_of(list) == MarketSide::selling)
      list.sign = ListSign::sells;
    found.emplace_back(std::move(list)).around = around;
  }

  void look_in(const Json& value, const std::string& path, ListSign sign = ListSign::none) {
    if (value.is_array()) return look_in_array(value, path, sign);
    if (!value.is_object()) return;
    if (value.contains("columns") && value.contains("data") && value["columns"].is_array() &&
        value["data"].is_array())
      return add({.path = path, .items = &value["data"], .column_names = &value["columns"]});
    const Json* asks = asks_beside_bids(value);
    if (asks == nullptr && is_by_columns(value)) return add({path, &value, ListShape::columns});
    around.push_back(&value);
    for (const auto& [key, child] : value.get_ref<const Json::object_t&>()) {
      if (!child.is_structured()) continue;
      const std::string inner = (path.empty() ? "" : path + '.').append(key);
      if (asks != nullptr && is_one_of(key, buying_keys)) {
        add({inner, &child, ListShape::depth, ListSign::is_called_bids, nullptr, asks});
      } else if (finds_all || &child != asks) {
        look_in(child, inner, lower_case(key) == "bids" ? ListSign::is_called_bids : ListSign::none);
      }
    }
    around.pop_back();
  }

  void look_in_array(const Json& list, const std::string& path, ListSign sign) {
    const auto has_price = [&](const Json& each) { return has_price_key(each, options); };
    if (!list.empty() && std::ranges::all_of(list, own_bids_in)) sign = ListSign::is_called_bids;
    if (sign == ListSign::none && std::ranges::any_of(list, has_price)) sign = ListSign::has_price;
    // An exchange's bids can come without its asks, and are then still pairs of numbers.
    add({path, &list,
         sign == ListSign::is_called_bids && is_of_pairs(list) ? ListShape::depth : ListShape::rows, sign});
    if (sign == ListSign::is_called_bids && !finds_all) return;
    ++lists_around;
    for (std::size_t k = 0; k < list.size(); ++k) {
      if (!is_flat(list[k])) look_in(list[k], (path.empty() ? "" : path + '.') + std::to_string(k + 1));
    }
    --lists_around;
  }

  /// An exchange may call them "a" and "b", but as capitals or over plain or named prices those are bidders.
  [[nodiscard]] const Json* asks_beside_bids(const Json& object) const {
    const auto is_terse = [&](auto& bid) { return bid.is_structured() && !has_price_key(bid, options); };
    const Json* bids = container_named(object, buying_keys);
    const Json* asks = bids != nullptr ? container_named(object, selling_keys) : nullptr;
    if (asks == nullptr || asks != container_named(object, "a") || bids != container_named(object, "b"))
      return asks;
    return object.contains("b") && std::ranges::all_of(*bids, is_terse) ? asks : nullptr;
  }

  [[nodiscard]] bool is_by_columns(const Json& object) const {
    const auto is_column = [&](const Json& each) {
      return each.is_structured() && is_flat(each) && each.size() == object.front().size();
    };
    const auto is_price = [&](auto& key, auto& /*column*/) { return names_price(key, options); };
    return std::ranges::all_of(object, is_column) && member_where(object, is_price) != nullptr &&
           (object.size() > 1 || object.front().is_array() || object.front().contains("0"));
  }
};

std::string paths_of(const Lists& lists, std::string_view wanted = "") {
  return list_of_choices(mapped(lists, &JsonList::path), wanted);
}

/// Its path without the positions in it, and so the same for one field of several records.
std::string field_path(const JsonList& list) {
  std::string path;
  for (const std::string_view key : split(list.path, '.')) path.append(as_position(key) ? "" : key) += '.';
  return path;
}

Lists lists_named(Lists lists, const std::string& name) {
  const bool is_whole_path = std::ranges::count(lists, name, &JsonList::path) > 0;
  const auto is_other = [&](const JsonList& list) {
    return is_whole_path ? list.path != name : !list.path.ends_with('.' + name);
  };
  if (std::ranges::all_of(lists, is_other))
    throw InputError("--sheet: there is no list " + in_quotes(name) + "; it has " + paths_of(lists, name));
  std::erase_if(lists, is_other);
  return lists;
}

/// The lists with the surest sign, and the same field of other records, so that none is lost for a flaw.
Lists surest_lists(Lists lists) {
  const ListSign surest = std::ranges::max(lists, {}, &JsonList::sign).sign;
  const Json* asks = nullptr;
  std::set<std::string> fields;
  for (const JsonList& list : lists) {
    if (list.sign == surest) fields.insert(field_path(list));
    if (list.sign == ListSign::sells && asks == nullptr) asks = list.items;
  }
  std::erase_if(lists, [&](const JsonList& list) {
    return list.sign != surest && (list.items->empty() || !fields.contains(field_path(list)));
  });
  if (surest == ListSign::sells)
    refuse("it seems to list only sellers; if they are the bids, give --sheet {}", paths_of(lists));
  for (JsonList& list : lists) {
    if (asks == nullptr || list.shape != ListShape::rows || list.column_names != nullptr ||
        side_of(list) != MarketSide::buying ||
        (!list.items->empty() && list.items->front().is_array() && !is_of_pairs(*list.items)))
      continue;
    list.shape = ListShape::depth;
    list.asks = asks;
  }
  return lists;
}

/// The plain value that a name such as "lot" or "lot.id" picks in a record, or null.
const Json* field_in(const Json& record, std::string_view name) {
  if (!record.is_object() || name.empty()) return nullptr;
  for (const auto& [key, value] : record.get_ref<const Json::object_t&>()) {
    if (!value.is_structured() && folded(key) == folded(name)) return &value;
    if (const Json* inner =
            name.starts_with(key + '.') ? field_in(value, name.substr(key.size() + 1)) : nullptr)
      return inner;
  }
  return nullptr;
}

/// The nearest record counts.
const Json* field_around(const JsonList& list, std::string_view name) {
  for (const Json* record : std::views::reverse(list.around)) {
    if (const Json* field = field_in(*record, name)) return field;
  }
  return nullptr;
}

/// As the rows will compare it.
std::string compared_text(const Json* field) { return field == nullptr ? "" : name_key(cell_text(*field)); }

void require_told_apart(const Lists& lists, const ReadOptions& options) {
  std::set<std::vector<std::string>> seen;
  for (const JsonList& list : lists) {
    std::vector<std::string> values = {compared_text(field_around(list, options.each_column))};
    for (const auto& test : options.where)
      values.push_back(test.keeps ? compared_text(field_around(list, test.column)) : "");
    if (field_path(list) != field_path(lists.front()) || !seen.insert(values).second)
      refuse(
          "it has several lists of bids; give --each with a field around them, or name one with --sheet: {}",
          paths_of(lists));
  }
}

void inherit_fields(Lists& lists, const ReadOptions& options) {
  std::vector<std::string> names = {options.each_column, options.supply_column};
  for (const auto& test : options.where) names.push_back(test.column);
  for (JsonList& list : lists) {
    for (const std::string& name : names) {
      const Json* field = field_around(list, name);
      if (field == nullptr) continue;
      const auto contradicts = [&](const Json& bid) {
        const Json* own = field_in(bid, name);
        return own != nullptr && compared_text(own) != compared_text(field);
      };
      // A lot and its bids may each have an "id", and only the lot's can be meant to part several lists.
      if ((lists.size() > 1 && name == options.each_column) ||
          std::ranges::none_of(*list.items, contradicts)) {
        list.inherited[name] = field;
      } else if (lists.size() > 1) {
        refuse("both the bids and a record around them have {}; name one list with --sheet", in_quotes(name));
      }
    }
  }
}

}  // namespace

std::vector<JsonList> lists_of_bids(const Json& document, const ReadOptions& options) {
  ListFinder finder{options};
  finder.look_in(document, "");
  Lists lists = std::move(finder.found);
  if (lists.empty() && options.sheet.empty()) {
    if (has_price_key(document, options)) return {{"", &document}};
    refuse(R"(it is JSON, but has no list of records and no "bids")");
  }
  lists = options.sheet.empty() ? surest_lists(lists) : lists_named(lists, options.sheet);
  require_told_apart(lists, options);
  inherit_fields(lists, options);
  return lists;
}

const Json* own_bids_in(const Json& record) {
  const Json* bids = container_named(record, "bids");
  if (bids == nullptr || !bids->is_array() || container_named(record, selling_keys) != nullptr)
    return nullptr;
  // Our own protocol calls her "id". Beside a list of anything but prices, that may as well be an auction's.
  const auto names_her = [&](auto& key, auto& /*value*/) {
    return key == "id" ? is_flat(*bids) : is_usual(key, Role::bidder);
  };
  return member_where(record, names_her) != nullptr ? bids : nullptr;
}

std::string cell_text(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (const auto number = number_text(value)) return *number;
  return value.is_structured() ? "a list" : value.dump();
}

}  // namespace peakwait
