#include "peakwait/bidfile/json_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/json_fields.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// Makes a table of records, whose keys are known only once all have been seen.
class RecordTable {
 public:
  void put(const std::string& key, const Json& value) {
    if (!value.is_object()) return (void)cells_.emplace_back(column_of(key), &value);
    for (const auto& [inner, each] : value.get_ref<const Json::object_t&>())
      put(key.empty() ? inner : fmt::format("{}.{}", key, inner), each);
  }
  /// In place of any value that the record has under that name.
  void replace(const std::string& key, const Json& value) {
    const auto own =
        std::find_if(cells_.begin() + static_cast<std::ptrdiff_t>(ends_.empty() ? 0 : ends_.back().first),
                     cells_.end(), [&](const auto& cell) { return at(keys_, cell.first) == key; });
    if (own == cells_.end()) return put(key, value);
    own->second = &value;
  }
  void end_record(Count number) { ends_.emplace_back(cells_.size(), number); }
  [[nodiscard]] bool has(const std::string& key) const { return columns_.contains(key); }

  Table finish(Table::Rows rows, bool keys_are_names) {
    Table table(rows);
    for (Count column = 0; keys_are_names && column < std::ssize(keys_); ++column)
      table.put(column, at(keys_, column));
    if (keys_are_names) table.end_header();
    auto cell = cells_.begin();
    for (const auto& [end, number] : ends_) {
      const auto last = cells_.begin() + static_cast<std::ptrdiff_t>(end);
      std::stable_sort(cell, last, [](const auto& x, const auto& y) { return x.first < y.first; });
      for (Count filled = -1; cell != last; ++cell) {
        if (std::exchange(filled, cell->first) == cell->first)
          throw LineError(number, "a record has two values for " + in_quotes(at(keys_, filled)));
        put_value(table, cell->first, *cell->second);
      }
      table.end_row_numbered(number);
    }
    return table;
  }

 private:
  Count column_of(const std::string& key) {
    const auto [known, added] = columns_.try_emplace(key, std::ssize(keys_));
    if (added) keys_.push_back(key);
    return known->second;
  }

  static void put_value(Table& table, Count column, const Json& value) {
    if (const auto number = number_text(value)) return table.put_number(column, *number);
    if (value.is_string()) return table.put(column, value.get_ref<const std::string&>());
    table.put(column, value.is_array() ? std::string(nested_list) : value.dump());
  }

  std::vector<std::string> keys_;
  std::unordered_map<std::string, Count> columns_;
  std::vector<std::pair<Count, const Json*>> cells_;
  std::vector<std::pair<std::size_t, Count>> ends_;
};

/// The numbers at one position in the first pairs of a list.
std::vector<Rational> numbers_at(const Json* pairs, std::size_t position) {
  std::vector<Rational> numbers;
  for (std::size_t k = 0;
       pairs != nullptr && pairs->is_array() && k < std::min<std::size_t>(pairs->size(), 200); ++k) {
    if (!(*pairs)[k].is_array() || (*pairs)[k].size() <= position) break;
    const Json& value = (*pairs)[k][position];
    const std::string text = value.is_string() ? value.get<std::string>() : number_text(value).value_or("");
    if (const auto read = text.size() < 40 && text.find_first_of("eE") == std::string::npos
                              ? read_cell_number(text, DecimalMark::point)
                              : std::nullopt)
      numbers.push_back(read->value);
  }
  return numbers;
}

/// An exchange lists its bids in order of price, and below its asks.
bool could_be_prices(const JsonList& list, std::size_t position) {
  const std::vector<Rational> bids = numbers_at(list.items, position);
  const std::vector<Rational> asks = numbers_at(list.asks, position);
  const bool falls = std::is_sorted(bids.rbegin(), bids.rend());
  if (bids.empty() || asks.empty()) return falls;
  return (falls || std::is_sorted(bids.begin(), bids.end())) &&
         std::ranges::max(bids) <= std::ranges::min(asks);
}

class ListReader {
 public:
  /// `lines` has the line of each item, if the list is a file of JSON Lines.
  explicit ListReader(const std::vector<Count>& lines) : lines_(&lines) {}

  Source read(const std::vector<JsonList>& lists) {
    for (const JsonList& list : lists) read_list(list);
    Source source{
        records_.finish(lines_->empty() ? Table::Rows::of_records : Table::Rows::of_text, has_names_),
        lines_->empty() ? "JSON" : "JSON Lines"};
    if (!lists.front().path.empty()) source.how += ", the list " + in_quotes(lists.front().path);
    if (lists.size() > 1) source.how += fmt::format(" and {} more like it", lists.size() - 1);
    const auto is_empty = [](const JsonList& list) { return list.items->empty(); };
    if (const auto empty = std::ranges::count_if(lists, is_empty); empty > 0)
      source.how += fmt::format(", {} of them empty and left out", empty);
    const auto first = std::ranges::find_if_not(lists, is_empty);
    if (first == lists.end() || first->shape != JsonList::Shape::depth) return source;
    source.how += ", any asks left out";
    source.price_column = first_key_of({"px", "p", "rate"});
    source.quantity_column = first_key_of({"amount", "q", "s", "v", "liquidity"});
    source.is_of_pairs = first->items->is_array() && first->items->front().is_array();
    return source;
  }

 private:
  void read_list(const JsonList& list) {
    list_ = &list;
    if (list.shape == JsonList::Shape::columns) return read_columns();
    if (list.items->is_array()) {
      for (const Json& item : *list.items) read_item(item);
    } else if (list.shape == JsonList::Shape::depth) {
      read_quantities_by_price();
    } else {
      read_item(*list.items);
    }
  }

  void end_record() {
    for (const auto& [name, value] : list_->inherited) records_.replace(name, *value);
    records_.end_record(lines_->empty() ? items_ : at(*lines_, items_ - 1));
  }

  [[nodiscard]] std::string first_key_of(std::initializer_list<std::string> keys) const {
    const auto* found = std::ranges::find_if(keys, [&](const std::string& key) { return records_.has(key); });
    return found == keys.end() ? "" : *found;
  }

  void put_bid(const Json& item) {
    has_names_ = has_names_ || !item.is_array() || list_->shape == JsonList::Shape::depth ||
                 list_->column_names != nullptr;
    if (!item.is_array()) return records_.put(item.is_object() ? "" : "price", item);
    for (std::size_t k = 0; k < item.size(); ++k) records_.put(name_of_position(k), item[k]);
  }

  [[nodiscard]] std::string name_of_position(std::size_t k) const {
    const Json* names = list_->column_names;
    if (names != nullptr && k < names->size() && (*names)[k].is_string())
      return (*names)[k].get<std::string>();
    if (list_->shape == JsonList::Shape::depth && k < 2) return k == 0 ? "price" : "quantity";
    return "column " + std::to_string(k + 1);
  }

  void read_item(const Json& item) {
    ++items_;
    const Json* own = own_bids_in(item);
    if (own == nullptr) {
      put_bid(item);
      return end_record();
    }
    for (const Json& bid : *own) {
      for (const auto& [key, value] : item.get_ref<const Json::object_t&>()) {
        if (&value != own)
          records_.put(key == "id" && !bid.is_structured() && !item.contains("bidder") ? "bidder" : key,
                       value);
      }
      put_bid(bid);
      end_record();
    }
  }

  void read_columns() {
    has_names_ = true;
    const Json& first = list_->items->front();
    for (std::size_t row = 0; row < first.size(); ++row) {
      for (const auto& [key, column] : list_->items->get_ref<const Json::object_t&>()) {
        if (column.type() != first.type() ||
            (column.is_object() && entry_of(column, row).first != entry_of(first, row).first))
          throw InputError("its columns do not list the same rows");
        records_.put(key, column.is_array() ? column[row] : entry_of(column, row).second);
      }
      ++items_;
      end_record();
    }
  }

  static const Json::object_t::value_type& entry_of(const Json& object, std::size_t position) {
    return *(object.get_ref<const Json::object_t&>().begin() + static_cast<std::ptrdiff_t>(position));
  }

  void read_quantities_by_price() {
    has_names_ = true;
    for (const auto& [price, quantity] : list_->items->get_ref<const Json::object_t&>()) {
      records_.put("price", prices_.emplace_back(price));
      records_.put("quantity", quantity);
      ++items_;
      end_record();
    }
  }

  const JsonList* list_ = nullptr;
  Count items_ = 0;  // Of all the lists so far.
  const std::vector<Count>* lines_;
  RecordTable records_;
  bool has_names_ = false;
  std::deque<Json> prices_;  // Keys, as values that the table can point to.
};

/// A list of the values on the lines, with the number of each one's line.
Json parse_lines(std::string_view text, std::vector<Count>& lines) {
  Json values = Json::array();
  for (Count line = 1; !text.empty(); ++line) {
    const std::string_view piece = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    if (trimmed(piece).empty()) continue;
    try {
      values.push_back(parse_json_keeping_numbers(piece));
    } catch (const InputError& error) {
      throw LineError(line, error.what());
    }
    lines.push_back(line);
  }
  return values;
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
  const std::size_t next = trimmed(text.substr(1)).find_first_of("{[\"]}");
  const std::string_view first = trimmed(text.substr(1));
  return next == 0 || (text.ends_with(']') && (first.find_first_of("-0123456789") == 0 ||
                                               first.starts_with("NaN") || first.starts_with("null")));
}

/// Read as a table, such a file would be refused for its quotation marks, which are not the cause.
void refuse_json_behind_comments(std::string_view text) {
  const auto is_comment = [](std::string_view line) {
    return line.empty() || std::ranges::any_of(std::array{"#", "//", "/*", "*", "```"},
                                               [&](const char* mark) { return line.starts_with(mark); });
  };
  Count line = 1;
  for (; text.find('\n') != std::string_view::npos && is_comment(trimmed(text.substr(0, text.find('\n'))));
       ++line)
    text.remove_prefix(text.find('\n') + 1);
  if (starts_like_json(trimmed(text.substr(0, text.find("```")))))
    throw LineError(line, "JSON starts here, but it allows no comment or Markdown fence; remove them");
}

}  // namespace

std::optional<Source> json_source(std::string_view text, const ReadOptions& options) {
  if (!starts_like_json(trimmed(text))) {
    refuse_json_behind_comments(text);
    return std::nullopt;
  }
  std::string mended;
  if (text.find("NaN") != std::string_view::npos || text.find("Infinity") != std::string_view::npos)
    text = mended = with_words_quoted(text);
  const std::string_view content = trimmed(text);
  const std::size_t line_end = content.find('\n');
  const bool by_lines = line_end != std::string_view::npos && Json::accept(content.substr(0, line_end));
  if (by_lines) check_lines(text);
  std::vector<Count> lines;
  const Json document = by_lines ? parse_lines(text, lines) : parse_json_keeping_numbers(text);
  std::vector<JsonList> lists = lists_of_bids(document, options);
  inherit_fields(lists, options);
  const JsonList& list = lists.front();
  if (list.items != &document) lines.clear();
  Source source = ListReader(lines).read(lists);
  if (!source.is_of_pairs || !options.price_column.empty()) return source;
  const std::string turn = "--price-column 2 --quantity-column 1";
  source.how += ", each pair assumed to have its price first (" + turn + " turns that)";
  if (!could_be_prices(list, 0) && could_be_prices(list, 1)) {
    source.doubts.push_back(
        "A pair is usually a price and then a quantity, but the second numbers "
        "look more like prices. If they are, give " +
        turn + ", and if not --price-column 1.");
  }
  return source;
}

}  // namespace peakwait
