#include "peakwait/bidfile/json_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/columns.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/text/choices.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

using Keys = std::initializer_list<std::string_view>;
const Keys buying_keys = {"bids", "bid", "buy", "buys", "b"};
const Keys selling_keys = {"asks", "ask", "sell", "sells", "offers", "a"};

bool is_among(const std::string& key, Keys keys) { return std::ranges::count(keys, lower_case(key)) > 0; }

const Json* container_named(const Json& object, Keys keys) {
  for (auto entry = object.begin(); object.is_object() && entry != object.end(); ++entry) {
    if (entry->is_structured() && is_among(entry.key(), keys)) return &*entry;
  }
  return nullptr;
}

bool is_flat(const Json& container) { return std::ranges::none_of(container, &Json::is_structured); }

bool has_price_key(const Json& record, const ReadOptions& options) {
  for (auto entry = record.begin(); record.is_object() && entry != record.end(); ++entry) {
    if (names_price(entry.key(), options) && !entry->is_structured()) return true;
  }
  return false;
}

bool is_of_pairs(const Json& list) {
  return list.is_array() && !list.empty() && list[0].is_array() && list[0].size() >= 2 &&
         std::ranges::all_of(list[0], [](const Json& cell) {
           return !cell.is_string() || is_number(cell.get<std::string>());
         });
}

enum class MarketSide { unknown, buying, selling };

/// By the innermost key that has a word for one, as in "result.BuyOrders". "Offers" may be either side's.
MarketSide side_of_path(std::string_view path) {
  for (std::size_t dot = 0; dot != std::string_view::npos; path = path.substr(0, dot)) {
    dot = path.rfind('.');
    for (std::string word : words_of(path.substr(dot + 1))) {
      word.resize(std::min(word.size(), word.find("order")));
      if (is_one_of(word, {"bid", "bids", "buy", "buys", "buying"})) return MarketSide::buying;
      if (is_one_of(word, {"ask", "asks", "sell", "sells", "selling"})) return MarketSide::selling;
    }
  }
  return MarketSide::unknown;
}

class ListFinder {
 public:
  explicit ListFinder(const ReadOptions& options) : options_(&options) {}

  /// How sure it is that a list holds the bids. A plain list inside a record is no rival to the records.
  enum class Sign { is_a_field, none, has_price, is_called_bids };
  std::vector<std::pair<Sign, JsonList>> found;

  void look_in(const Json& value, const std::string& path, Sign sign = Sign::none) {
    if (value.is_array()) return look_in_array(value, path, sign);
    if (!value.is_object()) return;
    const bool is_book =
        container_named(value, buying_keys) != nullptr && container_named(value, selling_keys) != nullptr;
    if (value.contains("columns") && value.contains("data") && value["columns"].is_array() &&
        value["data"].is_array()) {
      add(Sign::has_price, {path, &value["data"], JsonList::Shape::rows, &value["columns"]});
    } else if (!is_book && is_by_columns(value)) {
      add(Sign::has_price, {path, &value, JsonList::Shape::columns});
    } else {
      around_.push_back(&value);
      look_in_members(value, path, is_book);
      around_.pop_back();
    }
  }

 private:
  void add(Sign sign, JsonList list) {
    if (sign == Sign::none && lists_around_ > 0) sign = Sign::is_a_field;
    // There may be millions of these, and only a list of records can have bids that went unrecognised.
    if (sign == Sign::is_a_field && !finds_all() && is_flat(*list.items)) return;
    list.around = around_;
    found.emplace_back(sign, std::move(list));
  }

  /// `--sheet` may name any list.
  [[nodiscard]] bool finds_all() const { return !options_->sheet.empty(); }

  void look_in_members(const Json& object, const std::string& path, bool is_book) {
    for (const auto& [key, child] : object.get_ref<const Json::object_t&>()) {
      const std::string inner = path.empty() ? key : fmt::format("{}.{}", path, key);
      const bool sells = is_book ? is_among(key, selling_keys) : is_among(key, {"asks", "sells"});
      if (is_book && is_among(key, buying_keys) && child.is_structured()) {
        add(Sign::is_called_bids,
            {inner, &child, JsonList::Shape::depth, nullptr, container_named(object, selling_keys)});
      } else if (!sells || finds_all()) {
        look_in(child, inner, lower_case(key) == "bids" ? Sign::is_called_bids : Sign::none);
      }
    }
  }

  void look_in_array(const Json& list, const std::string& path, Sign sign) {
    const bool by_bidder = !list.empty() && std::ranges::all_of(list, [](const Json& each) {
      return own_bids_in(each) != nullptr;
    });
    if (by_bidder) sign = Sign::is_called_bids;
    if (sign == Sign::none &&
        std::ranges::any_of(list, [&](const Json& each) { return has_price_key(each, *options_); }))
      sign = Sign::has_price;
    // An exchange's bids can come without its asks, and are then still pairs of numbers.
    const bool are_pairs = sign == Sign::is_called_bids && is_of_pairs(list);
    add(sign, {path, &list, are_pairs ? JsonList::Shape::depth : JsonList::Shape::rows});
    if (sign == Sign::is_called_bids && !finds_all()) return;
    ++lists_around_;
    for (std::size_t k = 0; k < list.size(); ++k) {
      if (list[k].is_structured() && !is_flat(list[k]))
        look_in(list[k], (path.empty() ? "" : path + '.') + std::to_string(k + 1));
    }
    --lists_around_;
  }

  [[nodiscard]] bool is_by_columns(const Json& object) const {
    bool has_price = false;
    for (const auto& [key, column] : object.get_ref<const Json::object_t&>()) {
      if (!column.is_structured() || !is_flat(column) || column.size() != object.front().size()) return false;
      has_price = has_price || names_price(key, *options_);
    }
    return has_price && (object.size() > 1 || object.front().is_array() || object.front().contains("0"));
  }

  const ReadOptions* options_;
  std::vector<const Json*> around_;
  Count lists_around_ = 0;
};

using Found = std::vector<std::pair<ListFinder::Sign, JsonList>>;

template <class Predicate>
std::vector<JsonList> lists_where(const Found& found, const Predicate& matches) {
  std::vector<JsonList> lists;
  for (const auto& [sign, list] : found) {
    if (matches(sign, list)) lists.push_back(list);
  }
  return lists;
}

std::vector<JsonList> lists_named(const Found& found, const std::string& name) {
  auto lists = lists_where(found, [&](auto, const JsonList& list) { return list.path == name; });
  if (lists.empty())
    lists = lists_where(found, [&](auto, const JsonList& list) { return list.path.ends_with('.' + name); });
  if (!lists.empty()) return lists;
  throw InputError("--sheet: there is no list " + in_quotes(name) + "; it has " +
                   paths_of(lists_where(found, [](auto, const auto&) { return true; }), name));
}

/// The lists with the surest sign, and the same field of other records, so that none is lost for a flaw.
std::vector<JsonList> surest_lists(const Found& found) {
  const auto surest = std::ranges::max_element(found, {}, &Found::value_type::first)->first;
  std::set<std::string> fields;
  for (const auto& [sign, list] : found) {
    if (sign == surest) fields.insert(field_path(list));
  }
  return lists_where(found, [&](auto sign, const JsonList& list) {
    return sign == surest || (!list.items->empty() && fields.contains(field_path(list)));
  });
}

}  // namespace

const Json* own_bids_in(const Json& record) {
  const Json* bids = container_named(record, {"bids"});
  if (bids == nullptr || !bids->is_array() || container_named(record, selling_keys) != nullptr)
    return nullptr;
  // Our own protocol calls her "id". Beside a list of anything but prices, that may as well be an auction's.
  const bool has_id = record.contains("id") && is_flat(*bids);
  for (const auto& [key, value] : record.get_ref<const Json::object_t&>()) {
    if (has_id || names_bidder(key)) return bids;
  }
  return nullptr;
}

std::string paths_of(const std::vector<JsonList>& lists, std::string_view wanted) {
  std::vector<std::string> paths(lists.size());
  std::ranges::transform(lists, paths.begin(), &JsonList::path);
  return list_of_choices(paths, wanted);
}

std::string field_path(const JsonList& list) {
  std::string path;
  for (const std::string_view key : split(list.path, '.')) path.append(as_position(key) ? "" : key) += '.';
  return path;
}

std::vector<JsonList> lists_of_bids(const Json& document, const ReadOptions& options) {
  ListFinder finder(options);
  finder.look_in(document, "");
  Found& found = finder.found;
  if (!options.sheet.empty()) return lists_named(found, options.sheet);
  if (found.empty() && has_price_key(document, options)) return {{"", &document, JsonList::Shape::rows}};
  if (found.empty()) throw InputError("it is JSON, but has no list of records and no \"bids\"");
  const auto sells = [](const JsonList& list) { return side_of_path(list.path) == MarketSide::selling; };
  const auto sellers = lists_where(found, [&](auto sign, const JsonList& list) {
    return sign != ListFinder::Sign::is_a_field && sells(list);
  });
  std::erase_if(found, [&](const auto& each) { return sells(each.second); });
  if (std::ranges::all_of(found, [](const auto& each) { return each.first == ListFinder::Sign::is_a_field; }))
    throw InputError("it seems to list only sellers; if these are the bids, name the list with --sheet: " +
                     paths_of(sellers));
  std::vector<JsonList> lists = surest_lists(found);
  for (JsonList& list : lists) {
    if (sellers.empty() || list.shape != JsonList::Shape::rows || list.column_names != nullptr ||
        side_of_path(list.path) != MarketSide::buying ||
        (!list.items->empty() && list.items->front().is_array() && !is_of_pairs(*list.items)))
      continue;
    list.shape = JsonList::Shape::depth;
    list.asks = sellers.front().items;
  }
  return lists;
}

}  // namespace peakwait
