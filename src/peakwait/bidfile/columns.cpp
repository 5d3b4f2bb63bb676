#include "peakwait/bidfile/columns.hpp"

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
    columns_.prices = given("--price-column", options_.price_column);
    columns_.quantities = given("--quantity-column", options_.quantity_column);
    columns_.bidder = one_given("--bidder-column", options_.bidder_column);
    columns_.budget = one_given("--budget-column", options_.budget_column);
    columns_.each = one_given("--each", options_.each_column);
    columns_.supply = one_given("--supply-column", options_.supply_column);
    for (const auto& [name, value, keeps] : options_.where)
      columns_.where.push_back({named("--where", name), value, keeps});

    if (options_.bidder_column.empty()) columns_.bidder = usual("--bidder-column", Role::bidder);
    if (options_.budget_column.empty()) columns_.budget = usual("--budget-column", Role::budget);
    if (const auto quantity = options_.quantity_column.empty() ? usual_quantity() : std::nullopt)
      columns_.quantities = {*quantity};
    if (columns_.prices.empty()) columns_.prices = {usual_price()};
    if (columns_.quantity() && columns_.prices.size() != columns_.quantities.size())
      refuse("--price-column and --quantity-column must list as many columns as each other");
    const std::multiset<Count> roles = with_a_role();
    if (const auto twice = std::ranges::adjacent_find(roles); twice != roles.end())
      refuse("{} cannot have two roles; check --price-column and the like", columns_.title(*twice));
    require_no_bid_above_the_header();
    const auto users = unused([](auto cell) { return is_listed(subject_of(cell), bidder_words); });
    columns_.likely_bidder =
        columns_.bidder || !options_.bidder_column.empty() || users.empty() ? columns_.bidder : users[0];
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
    refuse("both {1} and {2} could be meant; choose with {0} {3} or {0} {4}", flag, columns_.title(found[0]),
           columns_.title(found[1]), found[0] + 1, found[1] + 1);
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

  [[nodiscard]] std::multiset<Count> with_a_role() const {
    std::multiset<Count> all(columns_.prices.begin(), columns_.prices.end());
    all.insert(columns_.quantities.begin(), columns_.quantities.end());
    if (columns_.bidder) all.insert(*columns_.bidder);
    if (columns_.budget) all.insert(*columns_.budget);
    return all;
  }

  /// A usual name counts only on a column that no flag has claimed.
  [[nodiscard]] std::optional<Count> usual(const char* flag, Role role) const {
    std::vector<Count> found = headed([&](auto cell) { return is_usual(cell, role); });
    for (const Count column : with_a_role()) std::erase(found, column);
    return at_most_one(found, flag);
  }

  template <class Predicate>
  [[nodiscard]] std::vector<Count> unused(const Predicate& matches) const {
    std::vector<Count> found = headed(matches);
    for (const Count column : columns_.used()) std::erase(found, column);
    return found;
  }

  /// "Unit" is the quantity above numbers, but not above "kg", or where it picks the rows.
  [[nodiscard]] std::optional<Count> usual_quantity() const {
    if (const auto column = usual("--quantity-column", Role::quantity)) return column;
    std::vector<Count> found = unused([](auto cell) { return is_usual(cell, Role::likely_quantity); });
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
    const char* const for_text = columns_.header_row || !table_.is_delimited()
                                     ? ""
                                     : ", or --delimiter none if each line is one number";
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

  void require_no_bid_above_the_header() const {
    for (Count row = 0; row < columns_.header_row.value_or(0); ++row) {
      if (table_.width(row) >= columns_.width && is_number(table_.cell(row, columns_.price())) &&
          !columns_.is_of_another_table(row))
        throw table_.fault(row, "this looks like a bid, but the header is below it");
    }
  }

  const Table& table_;
  const ReadOptions& options_;
  Columns columns_{table_};
  bool numbers_are_names_ = true;
};

}  // namespace

std::vector<Count> Columns::of_numbers() const {
  std::vector<Count> all = prices;
  all.insert(all.end(), quantities.begin(), quantities.end());
  if (budget) all.push_back(*budget);
  if (supply) all.push_back(*supply);
  return all;
}

std::set<Count> Columns::used(bool to_drop_rows) const {
  const std::vector<Count> numbers = of_numbers();
  std::set<Count> all(numbers.begin(), numbers.end());
  if (bidder) all.insert(*bidder);
  if (each) all.insert(*each);
  for (const Test& test : where) {
    if (test.keeps || to_drop_rows) all.insert(test.column);
  }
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
