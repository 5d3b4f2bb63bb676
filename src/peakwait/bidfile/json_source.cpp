#include <deque>
#include <unordered_map>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/columns.hpp"
#include "peakwait/bidfile/source.hpp"
#include "peakwait/text/json.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// A place in a JSON document that holds a bid for each of its items.
struct JsonList {
  enum class Shape {
    rows,     ///< A list of records, of lists or of prices.
    columns,  ///< An object with a list, or an object by row, for each column.
    depth,    ///< An exchange's bids, beside its asks. A row that is a list is a price and a quantity.
  };
  /// How sure it is that these are the bids. A plain list inside a record is no rival to the records.
  enum class Sign { is_a_field, none, has_price, is_called_bids };

  std::string path;  ///< Such as "result.XBTUSD.bids", and empty for the whole document.
  const Json* items;
  Shape shape = Shape::rows;
  Sign sign = Sign::has_price;
  const Json* column_names = nullptr;
  const Json* asks = nullptr;
  std::vector<const Json*> around = {};  ///< The records that it lies in, from the outermost.
  /// Those of their fields that a flag names, and that so are columns of its bids.
  std::map<std::string, const Json*> inherited = {};
};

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

/// A plain value as a cell's text.
std::string cell_text(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (const auto number = number_text(value)) return *number;
  return value.is_structured() ? "a list" : value.dump();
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

/// In a record such as {"bidder": "A", "bids": [3, 1]}, her list. Null in any other.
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
    found.emplace_back(std::move(list)).around = around;
  }

  void look_in(const Json& value, const std::string& path, ListSign sign = ListSign::none) {
    if (value.is_array()) return look_in_array(value, path, sign);
    if (!value.is_object()) return;
    if (value.contains("columns") && value.contains("data") && value["columns"].is_array() &&
        value["data"].is_array())
      return add({.path = path, .items = &value["data"], .column_names = &value["columns"]});
    const Json* asks =
        container_named(value, buying_keys) != nullptr ? container_named(value, selling_keys) : nullptr;
    if (asks == nullptr && is_by_columns(value)) return add({path, &value, ListShape::columns});
    around.push_back(&value);
    for (const auto& [key, child] : value.get_ref<const Json::object_t&>()) {
      const std::string inner = (path.empty() ? "" : path + '.').append(key);
      if (asks != nullptr && is_one_of(key, buying_keys) && child.is_structured()) {
        add({inner, &child, ListShape::depth, ListSign::is_called_bids, nullptr, asks});
      } else if (finds_all || !is_one_of(key, asks != nullptr ? selling_keys : "asks sells")) {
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
  std::vector<std::string> paths(lists.size());
  std::ranges::transform(lists, paths.begin(), &JsonList::path);
  return list_of_choices(paths, wanted);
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

/// The buyers' lists with the surest sign, and the same field of other records, so that none is lost for a
/// flaw.
Lists surest_lists(Lists lists) {
  const auto sells = [](const JsonList& list) { return side_of(list) == MarketSide::selling; };
  Lists sellers;
  std::ranges::copy_if(lists, std::back_inserter(sellers),
                       [&](const auto& list) { return list.sign != ListSign::is_a_field && sells(list); });
  std::erase_if(lists, sells);
  const ListSign surest =
      lists.empty() ? ListSign::is_a_field : std::ranges::max(lists, {}, &JsonList::sign).sign;
  if (surest == ListSign::is_a_field)
    refuse("it seems to list only sellers; if they are the bids, give --sheet {}", paths_of(sellers));
  std::set<std::string> fields;
  for (const JsonList& list : lists) {
    if (list.sign == surest) fields.insert(field_path(list));
  }
  std::erase_if(lists, [&](const JsonList& list) {
    return list.sign != surest && (list.items->empty() || !fields.contains(field_path(list)));
  });
  for (JsonList& list : lists) {
    if (sellers.empty() || list.shape != ListShape::rows || list.column_names != nullptr ||
        side_of(list) != MarketSide::buying ||
        (!list.items->empty() && list.items->front().is_array() && !is_of_pairs(*list.items)))
      continue;
    list.shape = ListShape::depth;
    list.asks = sellers.front().items;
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

bool are_told_apart(const Lists& lists, const std::vector<std::string>& names) {
  std::set<std::vector<std::string>> seen;
  return std::ranges::all_of(lists, [&, field = field_path(lists.front())](const JsonList& list) {
    std::vector<std::string> values = names;
    for (std::string& value : values) value = compared_text(field_around(list, value));
    return field_path(list) == field && seen.insert(values).second;
  });
}

void inherit_fields(Lists& lists, const ReadOptions& options) {
  std::vector<std::string> names = {options.each_column};
  for (const auto& test : options.where) names.push_back(test.first);
  if (!are_told_apart(lists, names))
    refuse("it has several lists of bids; give --each with a field around them, or name one with --sheet: {}",
           paths_of(lists));
  names.push_back(options.supply_column);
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

/// The lists that `--sheet` names, by their path or its end, or else those that look most like the bids.
/// Lists are never merged into one auction, so it throws unless `--each` and `--where` tell them apart.
Lists lists_of_bids(const Json& document, const ReadOptions& options) {
  ListFinder finder{options};
  finder.look_in(document, "");
  Lists lists = std::move(finder.found);
  if (lists.empty() && options.sheet.empty()) {
    if (has_price_key(document, options)) return {{"", &document}};
    refuse(R"(it is JSON, but has no list of records and no "bids")");
  }
  lists = options.sheet.empty() ? surest_lists(lists) : lists_named(lists, options.sheet);
  inherit_fields(lists, options);
  return lists;
}

/// Every shape of list becomes records, and they become a table once all their keys have been seen.
class Records {
 public:
  /// `lines` has the line of each item, if the list is a file of JSON Lines.
  explicit Records(std::vector<Count> lines) : lines_(std::move(lines)) {}

  void add(const JsonList& list) {
    list_ = &list;
    if (list.shape == ListShape::columns) return add_columns(*list.items);
    if (list.items->is_array()) {
      for (const Json& item : *list.items) add_item(item);
    } else if (list.shape == ListShape::depth) {
      for (const auto& [price, quantity] : list.items->get_ref<const Json::object_t&>())
        add_item(made_.emplace_back(Json::array({price, quantity})));
    } else {
      add_item(*list.items);
    }
  }

  [[nodiscard]] std::string first_key_of(std::initializer_list<std::string> keys) const {
    const auto* found = std::ranges::find_if(keys, [&](const auto& key) { return columns_.contains(key); });
    return found == keys.end() ? "" : *found;
  }

  [[nodiscard]] Table table() const {
    Table table(lines_.empty() ? "record" : "line");
    for (Count column = 0; has_names_ && column < std::ssize(keys_); ++column)
      table.put(column, at(keys_, column));
    if (has_names_) table.end_header();
    std::size_t next = 0;
    for (const auto& [end, number] : ends_) {
      for (; next < end; ++next) {
        const auto [column, value] = cells_[next];
        table.put(column, cell_text(*value), value->is_number() || value->is_binary());
      }
      table.end_row_numbered(number);
    }
    return table;
  }

 private:
  void put(const std::string& key, const Json& value, bool may_replace = false) {
    if (value.is_object()) {
      for (const auto& [inner, each] : value.get_ref<const Json::object_t&>())
        put((key.empty() ? "" : key + '.').append(inner), each);
      return;
    }
    const auto [column, is_new] = columns_.try_emplace(key, std::ssize(keys_));
    if (is_new) keys_.push_back(key);
    if (!record_.insert_or_assign(column->second, &value).second && !may_replace)
      throw InputError("a record has two values for " + in_quotes(key));
  }

  void end_record() {
    for (const auto& [name, value] : list_->inherited) put(name, *value, true);
    cells_.insert(cells_.end(), record_.begin(), record_.end());
    record_.clear();
    ends_.emplace_back(cells_.size(), lines_.empty() ? items_ : at(lines_, items_ - 1));
  }

  void add_bid(const Json& bid) {
    const Json* names = list_->column_names;
    const bool is_pair = list_->shape == ListShape::depth;
    has_names_ = has_names_ || !bid.is_array() || is_pair || names != nullptr;
    if (!bid.is_array()) put(bid.is_object() ? "" : "price", bid);
    for (std::size_t k = 0; bid.is_array() && k < bid.size(); ++k) {
      std::string name = "column " + std::to_string(k + 1);
      if (is_pair && k < 2) name = k == 0 ? "price" : "quantity";
      if (names != nullptr && k < names->size() && (*names)[k].is_string()) name = cell_text((*names)[k]);
      put(name, bid[k]);
    }
    end_record();
  }

  void add_item(const Json& item) {
    ++items_;
    const Json* own = own_bids_in(item);
    if (own == nullptr) return add_bid(item);
    for (const Json& bid : *own) {
      for (const auto& [key, value] : item.get_ref<const Json::object_t&>()) {
        if (&value != own)
          put(key == "id" && !bid.is_structured() && !item.contains("bidder") ? "bidder" : key, value);
      }
      add_bid(bid);
    }
  }

  void add_columns(const Json& object) {
    has_names_ = true;
    const Json& first = object.front();
    for (Count row = 0; row < std::ssize(first); ++row) {
      const auto entry = [&](const Json& column) {
        return column.get_ref<const Json::object_t&>().begin() + row;
      };
      for (const auto& [key, column] : object.get_ref<const Json::object_t&>()) {
        if (column.type() != first.type() ||
            (column.is_object() && entry(column)->first != entry(first)->first))
          refuse("its columns do not list the same rows");
        put(key, column.is_array() ? *(column.begin() + row) : entry(column)->second);
      }
      ++items_;
      end_record();
    }
  }

  std::vector<Count> lines_;
  const JsonList* list_ = nullptr;
  Count items_ = 0;  // Of all the lists so far.
  bool has_names_ = false;
  std::vector<std::string> keys_;
  std::unordered_map<std::string, Count> columns_;
  std::map<Count, const Json*> record_;  // By column.
  std::vector<std::pair<Count, const Json*>> cells_;
  std::vector<std::pair<std::size_t, Count>> ends_;  // Of each record's cells, with its number.
  std::deque<Json> made_;                            // Pairs that the document has as a key and a value.
};

/// The numbers at one position in the first pairs of a list.
std::vector<Rational> numbers_at(const Json* pairs, std::size_t position) {
  std::vector<Rational> numbers;
  if (pairs == nullptr || !pairs->is_array()) return numbers;
  for (const Json& pair : *pairs) {
    if (!pair.is_array() || pair.size() <= position || numbers.size() == 200) break;
    if (const auto number = value_under(DecimalMark::point, cell_text(pair[position])))
      numbers.push_back(*number);
  }
  return numbers;
}

/// An exchange lists its bids in order of price, and below its asks.
bool could_be_prices(const JsonList& list, std::size_t position) {
  const std::vector<Rational> bids = numbers_at(list.items, position);
  const std::vector<Rational> asks = numbers_at(list.asks, position);
  const bool falls = std::ranges::is_sorted(bids, std::greater());
  if (bids.empty() || asks.empty()) return falls;
  return (falls || std::ranges::is_sorted(bids)) && std::ranges::max(bids) <= std::ranges::min(asks);
}

Source source_of(const Lists& lists, const std::vector<Count>& lines, const ReadOptions& options) {
  Records records(lines);
  for (const JsonList& list : lists) records.add(list);
  Source source{records.table(), lines.empty() ? "JSON" : "JSON Lines"};
  if (!lists.front().path.empty()) source.how += ", the list " + in_quotes(lists.front().path);
  if (lists.size() > 1) source.how += fmt::format(" and {} more like it", lists.size() - 1);
  const auto is_empty = [](const JsonList& list) { return list.items->empty(); };
  if (const auto empty = std::ranges::count_if(lists, is_empty); empty > 0)
    source.how += fmt::format(", {} of them empty and left out", empty);
  const auto first = std::ranges::find_if_not(lists, is_empty);
  if (first == lists.end() || first->shape != ListShape::depth) return source;
  source.how += ", any asks left out";
  source.price_column = records.first_key_of({"px", "p", "rate"});
  source.quantity_column = records.first_key_of({"amount", "q", "s", "v", "liquidity"});
  source.is_of_pairs = first->items->is_array() && first->items->front().is_array();
  if (!source.is_of_pairs || !options.price_column.empty()) return source;
  const std::string turn = "--price-column 2 --quantity-column 1";
  source.how += ", each pair assumed to have its price first (" + turn + " turns that)";
  if (!could_be_prices(*first, 0) && could_be_prices(*first, 1))
    source.doubts.push_back("If the second of each pair is the price, give " + turn +
                            ", and if not --price-column 1.");
  return source;
}

/// Python writes NaN and Infinity, which JSON lacks. In quotes they are read as they would be in a table.
std::string with_words_quoted(std::string_view text) {
  std::string quoted;
  for (bool in_string = false; !text.empty();) {
    std::size_t length = in_string && text.front() == '\\' ? 2 : 1;
    in_string = in_string != (text.front() == '"');
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!in_string && text.starts_with(word)) length = word.size();
    }
    const char* const mark = length > 2 ? "\"" : "";
    quoted.append(mark).append(text.substr(0, length)).append(mark);
    text.remove_prefix(std::min(length, text.size()));
  }
  return quoted;
}

/// "[Tender 7]" and "[2024] bids" are titles of a table.
bool starts_like_json(std::string_view text) {
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view first = trimmed(text.substr(1));
  return first.find_first_of("{[\"]}") == 0 ||
         (text.ends_with(']') &&
          (first.find_first_of("-0123456789") == 0 || first.starts_with("NaN") || first.starts_with("null")));
}

}  // namespace

std::optional<Source> json_source(std::string_view text, const ReadOptions& options) {
  if (!starts_like_json(trimmed(text))) {
    // Read as a table, such a file would be refused for its quotation marks, which are not the cause.
    Count line = 1;
    for (; !text.empty() && text.find_first_of("#/*`\n") == 0; ++line) take_line(text);
    if (!starts_like_json(trimmed(text.substr(0, text.find("```"))))) return std::nullopt;
    throw error_on_line(line, "JSON starts here, but it allows no comment or Markdown fence; remove them");
  }
  std::string mended;
  if (text.find("NaN") != std::string_view::npos || text.find("Infinity") != std::string_view::npos)
    text = mended = with_words_quoted(text);
  std::string_view rest = trimmed(text);
  const std::string_view first_line = take_line(rest);
  const bool by_lines = !rest.empty() && Json::accept(first_line);
  if (by_lines) check_lines(text);
  Json document = by_lines ? Json::array() : parse_json_keeping_numbers(text);
  std::vector<Count> lines;
  for (Count line = 1; by_lines && !text.empty(); ++line) try {
      const std::string_view piece = take_line(text);
      if (trimmed(piece).empty()) continue;
      document.push_back(parse_json_keeping_numbers(piece));
      lines.push_back(line);
    } catch (const InputError& error) {
      throw error_on_line(line, error.what());
    }
  const Lists lists = lists_of_bids(document, options);
  if (lists.front().items != &document) lines.clear();
  return source_of(lists, lines, options);
}

}  // namespace peakwait
