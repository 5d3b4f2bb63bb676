#include <deque>
#include <span>
#include <unordered_map>

#include "peakwait/bidfile/json_lists.hpp"
#include "peakwait/bidfile/source.hpp"

namespace peakwait {
namespace {

/// Every shape of list becomes records, and they become a table once all their keys have been seen.
class Records {
 public:
  /// `lines` has the line of each item, if the list is a file of JSON Lines.
  explicit Records(std::vector<Count> lines) : lines_(std::move(lines)) {}

  void add(const JsonList& list) {
    list_ = &list;
    if (list.shape == JsonList::Shape::columns) return add_columns(*list.items);
    if (list.items->is_array()) {
      for (const Json& item : *list.items) add_item(item);
    } else if (list.shape == JsonList::Shape::depth) {
      for (const auto& [price, quantity] : list.items->get_ref<const Json::object_t&>())
        add_item(made_.emplace_back(Json::array({price, quantity})));
    } else {
      add_item(*list.items);
    }
  }

  /// An exchange's "count" is that of the orders at a price.
  [[nodiscard]] bool has_usual(Role role) const {
    return std::ranges::any_of(keys_,
                               [&](auto& key) { return is_usual(key, role) && folded(key) != "count"; });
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
  void put(const std::string& key, const Json& value) {
    if (value.is_object()) {
      for (const auto& [inner, each] : value.get_ref<const Json::object_t&>())
        put(key.empty() ? inner : (key + '.').append(inner), each);
      return;
    }
    if (list_->inherited.contains(key) && list_->inherited.at(key) != &value) return;
    const auto [column, is_new] = columns_.try_emplace(key, std::ssize(keys_));
    if (is_new) keys_.push_back(key);
    cells_.emplace_back(column->second, &value);
  }

  void end_record() {
    for (const auto& [name, value] : list_->inherited) put(name, *value);
    const auto record = std::span(cells_).subspan(ends_.empty() ? 0 : ends_.back().first);
    std::ranges::sort(record, {}, &Cell::first);
    if (const auto twice = std::ranges::adjacent_find(record, {}, &Cell::first); twice != record.end())
      refuse("a record has two values for {}", in_quotes(at(keys_, twice->first)));
    ends_.emplace_back(cells_.size(), lines_.empty() ? items_ : at(lines_, items_ - 1));
  }

  void add_bid(const Json& bid) {
    const Json* names = list_->column_names;
    const bool is_pair = list_->shape == JsonList::Shape::depth;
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
  using Cell = std::pair<Count, const Json*>;  // With its column.
  std::vector<Cell> cells_;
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

Source source_of(const std::vector<JsonList>& lists, const std::vector<Count>& lines, ReadOptions& options) {
  Records records(lines);
  for (const JsonList& list : lists) records.add(list);
  Source source{records.table(), lines.empty() ? "JSON" : "JSON Lines"};
  if (!lists.front().path.empty()) source.how += ", the list " + in_quotes(lists.front().path);
  if (lists.size() > 1) source.how += fmt::format(" and {} more like it", lists.size() - 1);
  const auto is_empty = [](const JsonList& list) { return list.items->empty(); };
  if (const auto empty = std::ranges::count_if(lists, is_empty); empty > 0)
    source.how += fmt::format(", {} of them empty and left out", empty);
  const auto first = std::ranges::find_if_not(lists, is_empty);
  if (first == lists.end() || first->shape != JsonList::Shape::depth) return source;
  source.how += ", any asks left out";
  if (options.price_column.empty() && !records.has_usual(Role::price))
    options.price_column = records.first_key_of({"px", "p", "rate"});
  const std::string quantity = records.first_key_of({"amount", "q", "s", "v", "liquidity"});
  if (options.quantity_column.empty() && quantity != options.price_column &&
      !records.has_usual(Role::quantity) && !records.has_usual(Role::likely_quantity))
    options.quantity_column = quantity;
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

std::optional<Source> json_source(std::string_view text, ReadOptions& options) {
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
  const std::vector<JsonList> lists = lists_of_bids(document, options);
  if (lists.front().items != &document) lines.clear();
  return source_of(lists, lines, options);
}

}  // namespace peakwait
