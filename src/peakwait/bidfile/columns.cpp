#include "peakwait/bidfile/columns.hpp"

#include <unordered_map>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

class ColumnFinder {
 public:
  ColumnFinder(const Table& table, const ReadOptions& options) : table_(table), options_(options) {}

  Columns find() && {
    find_extent();
    // Under a header of numbers, "1" is a name only if every number given is one.
    for (const std::string& spec :
         {options_.price_column, options_.quantity_column, options_.bidder_column}) {
      for (const std::string& part : parts_of(spec)) {
        if (as_position(part) && called(part).empty()) numbers_are_names_ = false;
      }
    }
    std::vector<Count> prices = given("--price-column", options_.price_column);
    std::vector<Count> quantities = given("--quantity-column", options_.quantity_column);
    columns_.bidder = one_given("--bidder-column", options_.bidder_column);
    columns_.budget = one_given("--budget-column", options_.budget_column);
    columns_.each = one_given("--each", options_.each_column);
    columns_.supply = one_given("--supply-column", options_.supply_column);
    for (const auto& [name, value] : options_.where)
      columns_.where.push_back({named("--where", name), value, true});
    for (const auto& [name, value] : options_.where_not)
      columns_.where.push_back({named("--where", name), value, false});
    claimed_ = {columns_.bidder, columns_.budget};
    claimed_.insert(prices.begin(), prices.end());
    claimed_.insert(quantities.begin(), quantities.end());

    if (options_.bidder_column.empty()) columns_.bidder = usual("--bidder-column", Role::bidder);
    if (options_.budget_column.empty()) columns_.budget = usual("--budget-column", Role::budget);
    if (const auto quantity = options_.quantity_column.empty() ? usual_quantity() : std::nullopt)
      quantities = {*quantity};
    if (prices.empty()) prices = {usual_price()};
    if (!quantities.empty() && prices.size() != quantities.size())
      refuse("--price-column and --quantity-column must list as many columns as each other");
    for (std::size_t k = 0; k < prices.size(); ++k)
      columns_.bids.push_back({prices[k], quantities.empty() ? std::nullopt : std::optional(quantities[k])});
    require_distinct_roles();
    look_above_the_bids();
    if (!columns_.bidder && options_.bidder_column.empty()) guess_bidder();
    if (columns_.bidder) columns_.likely_bidder = columns_.bidder;
    return std::move(columns_);
  }

 private:
  void find_extent() {
    std::optional<Count>& header = columns_.header_row = find_header(table_, options_);
    columns_.first_row = header.value_or(-1) + 1;
    for (const Count row : columns_.rows()) columns_.width = std::max(columns_.width, table_.width(row));
    // A title above rows that have no header is narrower than they are.
    if (header && table_.width(*header) == 1 && columns_.width > 1 && !table_.has_own_header() &&
        !names_price(columns_.name(0), options_))
      header.reset();
    // Only in delimited text can a cell too many mean that the others have moved.
    if (header) columns_.width = std::max(table_.width(*header), table_.is_delimited() ? 0 : columns_.width);
  }

  template <class Predicate>
  [[nodiscard]] std::vector<Count> headed(const Predicate& matches) const {
    return columns_.header_row ? table_.columns_where(*columns_.header_row, matches) : std::vector<Count>{};
  }

  [[nodiscard]] std::vector<Count> called(const std::string& name) const {
    auto exact = headed([&](auto cell) { return cell == name; });
    if (!exact.empty()) return exact;
    return headed([&](auto cell) { return !cell.empty() && folded(cell) == folded(name); });
  }

  /// "a,b" is two columns, unless one has that very name.
  [[nodiscard]] std::vector<std::string> parts_of(const std::string& spec) const {
    const auto is_it = [&](auto cell) { return split(cell, ',').size() > 1 && folded(cell) == folded(spec); };
    const auto parts = split(spec, ',');
    if (parts.size() == 1 || !headed(is_it).empty()) return {spec};
    return {parts.begin(), parts.end()};
  }

  [[nodiscard]] std::string choices(std::string_view wanted) const {
    if (!columns_.header_row) return fmt::format("the file has {} column(s) and no header", columns_.width);
    std::vector<std::string> names;
    for (Count column = 0; column < columns_.width; ++column) names.emplace_back(columns_.name(column));
    return table_.place(*columns_.header_row) + " has " + list_of_choices(names, wanted);
  }

  [[nodiscard]] std::optional<Count> at_most_one(const std::vector<Count>& found, const char* flag) const {
    if (found.size() <= 1) return found.empty() ? std::nullopt : std::optional(found[0]);
    std::vector<std::string> flags;
    for (const Count column : found | std::views::take(10))
      flags.push_back(fmt::format("{} {}", flag, column + 1));
    refuse("both {} and {} could be meant; choose with {}", columns_.title(found[0]),
           columns_.title(found[1]), fmt::join(flags, " or "));
  }

  [[nodiscard]] Count named(const char* flag, const std::string& spec) const {
    const auto position = as_position(spec);
    if (const auto column = !position || numbers_are_names_ ? at_most_one(called(spec), flag) : std::nullopt)
      return *column;
    if (position && *position >= 1 && *position <= columns_.width) return *position - 1;
    refuse("{}: there is no column {}; {}", flag, in_quotes(spec), choices(spec));
  }

  [[nodiscard]] std::optional<Count> one_given(const char* flag, const std::string& spec) const {
    if (trimmed(spec).empty() || (spec == "none" && called(spec).empty())) return std::nullopt;
    return named(flag, spec);
  }

  [[nodiscard]] std::vector<Count> given(const char* flag, const std::string& spec) const {
    std::vector<Count> found;
    for (const std::string& part : parts_of(spec)) {
      if (const auto column = one_given(flag, part)) found.push_back(*column);
    }
    return found;
  }

  /// A usual name counts only on a column that no flag has claimed.
  [[nodiscard]] std::vector<Count> unclaimed(Role role) const {
    std::vector<Count> found = headed([&](auto cell) { return is_usual(cell, role); });
    std::erase_if(found, [&](Count column) { return claimed_.contains(column); });
    return found;
  }

  [[nodiscard]] std::optional<Count> usual(const char* flag, Role role) const {
    return at_most_one(unclaimed(role), flag);
  }

  /// "Unit" is the quantity above numbers, but not above "kg", or where it picks the rows.
  [[nodiscard]] std::optional<Count> usual_quantity() const {
    if (const auto column = usual("--quantity-column", Role::quantity)) return column;
    std::vector<Count> found = unclaimed(Role::likely_quantity);
    for (const Count column : columns_.used()) std::erase(found, column);
    std::erase_if(found, [&](Count column) {
      return !stands_for_a_number(table_.cell(std::min(columns_.first_row, table_.rows() - 1), column));
    });
    return found.size() == 1 && columns_.width > 1 ? std::optional(found[0]) : std::nullopt;
  }

  /// With no name to go by, the price is the only column, or the only number beside a bidder's name.
  Count usual_price() {
    const auto column = usual("--price-column", Role::price);
    if (column && options_.price_column.empty()) return *column;
    if (columns_.width <= 1 && is_parted_by_spaces()) {
      refuse("{}: {} looks like two columns, which need a comma or a tab; or else give --price-column 1",
             table_.place(columns_.first_row), in_quotes(table_.cell(columns_.first_row, 0)));
    }
    if (columns_.width <= 1) return 0;
    if (!columns_.header_row && columns_.width == 2) {
      Count row = columns_.first_row;  // The first bidders may have no price.
      while (row + 1 < table_.rows() && table_.columns_where(row, is_number).empty()) ++row;
      const auto numbers = table_.columns_where(row, is_number);
      if (numbers.size() == 1 && !is_missing(table_.cell(row, 1 - numbers[0]))) {
        if (options_.bidder_column.empty()) columns_.bidder = 1 - numbers[0];
        return numbers[0];
      }
    }
    const char* const for_text =
        columns_.header_row ? "" : ", or --delimiter none if each line is one number";
    refuse("cannot tell which column is the price: {}. Name it with --price-column{}", choices(""),
           table_.has_own_header() ? ", or a list within the records with --sheet" : for_text);
  }

  /// Under "price qty", or if every line is like it, "5 300" may be two columns and not thousands.
  [[nodiscard]] bool is_parted_by_spaces() const {
    const auto in_name = split(columns_.name(0), ' ');
    const auto names = [&](Role role) {
      return std::ranges::any_of(in_name, [&](auto word) { return is_usual(word, role); });
    };
    const auto is_like_it = [&](Count row) {
      const auto words = split(table_.cell(row, 0), ' ');
      return words.size() > 1 && (row < columns_.first_row || std::ranges::all_of(words, is_number));
    };
    return !columns_.rows().empty() &&
           ((names(Role::price) && names(Role::quantity)) ||
            std::ranges::all_of(table_.rows_from(columns_.header_row.value_or(0)), is_like_it));
  }

  void require_distinct_roles() const {
    std::vector<std::optional<Count>> roles = {columns_.bidder, columns_.budget};
    for (const auto& [price, quantity] : columns_.bids) roles.insert(roles.end(), {price, quantity});
    std::set<Count> used;
    for (const auto& column : roles) {
      if (column && !used.insert(*column).second)
        refuse("{} cannot have two roles; check --price-column and the like", columns_.title(*column));
    }
  }

  void look_above_the_bids() {
    for (Count row = 0; row < columns_.header_row.value_or(0); ++row) {
      if (table_.width(row) >= columns_.width && is_number(table_.cell(row, columns_.price())) &&
          !columns_.is_of_another_table(row))
        throw table_.fault(row, "this looks like a bid, but the header is below it");
    }
    // "Alice," above "Bob,5" may be a title or a missing price. As a row it is reported, and not lost.
    if (columns_.header_row || is_number(table_.cell(columns_.first_row, 0))) return;
    while (columns_.first_row > 0 && table_.was_padded(columns_.first_row - 1)) --columns_.first_row;
  }

  void guess_bidder() {
    const std::set<Count> used = columns_.used();
    std::vector<Count> found;
    for (Count column = columns_.width - 1; column >= 0; --column) {
      if (used.contains(column)) continue;
      if (is_listed(subject_of(columns_.name(column)), bidder_words)) columns_.likely_bidder = column;
      std::unordered_map<std::string_view, Count> budgets_of;
      const auto fits = [&](Count row) {
        const Count budgets = is_missing(table_.cell(row, *columns_.budget)) ? 0 : 1;
        return !table_.cell(row, column).empty() && (budgets_of[table_.cell(row, column)] += budgets) < 2;
      };
      if (columns_.budget && std::ranges::all_of(columns_.rows(), fits) && budgets_of.size() > 1 &&
          budgets_of.size() < columns_.rows().size() &&
          std::ranges::count(budgets_of | std::views::values, 0) == 0)
        found.push_back(column);
    }
    columns_.is_bidder_guessed = found.size() == 1;
    if (columns_.is_bidder_guessed) columns_.bidder = found.front();
  }

  const Table& table_;
  const ReadOptions& options_;
  Columns columns_{table_};
  std::set<std::optional<Count>> claimed_;
  bool numbers_are_names_ = true;
};

}  // namespace

std::vector<Count> Columns::of_numbers() const {
  std::vector<Count> all;
  for (const Bid& bid : bids) {
    all.push_back(bid.price);
    if (bid.quantity) all.push_back(*bid.quantity);
  }
  if (budget) all.push_back(*budget);
  if (supply) all.push_back(*supply);
  return all;
}

std::set<Count> Columns::used() const {
  const std::vector<Count> numbers = of_numbers();
  std::set<Count> all(numbers.begin(), numbers.end());
  if (bidder) all.insert(*bidder);
  if (each) all.insert(*each);
  for (const Test& test : where) all.insert(test.column);
  return all;
}

bool Columns::matches_where(Count row) const {
  return std::ranges::all_of(where, [&](const Test& test) {
    const std::string_view cell = table.cell(row, test.column);
    return (cell == test.value || name_key(cell) == name_key(test.value)) == test.keeps;
  });
}

bool Columns::is_of_another_table(Count row) const {
  const auto is_tag = [&](const Test& test) { return test.keeps && name(test.column) == test.value; };
  return header_row && !matches_where(row) && std::ranges::any_of(where, is_tag);
}

std::string Columns::title(Count column) const {
  return name(column).empty() ? fmt::format("column {}", column + 1) : in_quotes(name(column));
}

std::string Columns::in_a_flag(Count column, const std::string& suffix) const {
  const std::string own(name(column));
  const bool is_usable =
      !own.empty() && own.find('=') == std::string::npos && !own.starts_with('-') && !is_number(own) &&
      table.columns_where(first_row - 1, [&](auto cell) { return cell == own; }).size() == 1;
  return shell_word((is_usable ? own : std::to_string(column + 1)) + suffix);
}

Columns find_columns(const Table& table, const ReadOptions& options) {
  return ColumnFinder(table, options).find();
}

}  // namespace peakwait
