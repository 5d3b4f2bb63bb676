#include "peakwait/bidfile/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/header_row.hpp"
#include "peakwait/bidfile/hints.hpp"
#include "peakwait/bidfile/source.hpp"
#include "peakwait/text/choices.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

std::string two_columns_or_one(std::string_view line) {
  return in_quotes(line) +
         " looks like two columns; separate them with commas or tabs, or pass --price-column 1 if it is one";
}

class ColumnFinder {
 public:
  ColumnFinder(const Table& table, const ReadOptions& options) : table_(table), options_(options) {
    columns_.header_row = find_header(table, options);
    columns_.first_row = columns_.header_row.value_or(-1) + 1;
    for (Count row = columns_.first_row; row < table.rows(); ++row) {
      columns_.width = std::max(columns_.width, table.width(row));
    }
    // A title above rows that have no header is narrower than they are.
    if (header_width() == 1 && columns_.width > 1 && !table.has_own_header() &&
        !names_price(table.cell(columns_.first_row - 1, 0), options)) {
      columns_.header_row.reset();
    }
    // Only in delimited text can a cell too many mean that the others have moved.
    if (columns_.header_row)
      columns_.width = std::max(header_width(), table.is_delimited() ? 0 : columns_.width);
    // Under a header of numbers, "1" is a name only if every number given is one.
    for (const std::string* spec :
         {&options.price_column, &options.quantity_column, &options.bidder_column}) {
      for (const std::string& part : parts_of(*spec)) {
        if (as_position(part) && called(part).empty()) numbers_are_names_ = false;
      }
    }
  }

  Columns find() {
    columns_.quantity = role("--quantity-column", options_.quantity_column, Role::quantity);
    if (!columns_.quantity && options_.quantity_column.empty()) columns_.quantity = likely_quantity();
    columns_.bidder = role("--bidder-column", options_.bidder_column, Role::bidder);
    columns_.budget = role("--budget-column", options_.budget_column, Role::budget);
    columns_.each = role("--each", options_.each_column, {});
    columns_.supply = role("--supply-column", options_.supply_column, {});
    const auto price = role("--price-column", options_.price_column, Role::price);
    columns_.price = price ? *price : only_possible_price();
    for (const auto& [column, value] : options_.where)
      columns_.where.emplace_back(named("--where", column), value);
    for (const auto& [column, value] : options_.where_not)
      columns_.where_not.emplace_back(named("--where", column), value);
    find_more_bids();
    require_distinct_roles();
    require_no_bids_above_header();
    take_in_first_rows_without_a_price();
    return columns_;
  }

 private:
  [[nodiscard]] Count header_width() const {
    return columns_.header_row ? table_.width(*columns_.header_row) : 0;
  }

  template <class Predicate>
  [[nodiscard]] std::vector<Count> headed(const Predicate& matches) const {
    return columns_.header_row ? columns_where(table_, *columns_.header_row, matches) : std::vector<Count>{};
  }

  [[nodiscard]] std::vector<Count> called(const std::string& name) const {
    const auto exact = headed([&](auto cell) { return cell == name; });
    return !exact.empty() ? exact
                          : headed([&](auto cell) { return !cell.empty() && folded(cell) == folded(name); });
  }

  /// "a,b" is two columns, unless one has that very name.
  [[nodiscard]] std::vector<std::string> parts_of(const std::string& spec) const {
    const bool is_one_name =
        !headed([&](auto cell) {
           return cell.find(',') != std::string_view::npos && folded(cell) == folded(spec);
         }).empty();
    const auto parts = is_one_name ? std::vector<std::string_view>{spec} : split(spec, ',');
    return parts.size() == 1 ? std::vector{spec} : std::vector<std::string>(parts.begin(), parts.end());
  }

  [[nodiscard]] std::string choices(std::string_view wanted) const {
    if (!columns_.header_row) return fmt::format("the file has {} column(s) and no header", columns_.width);
    std::vector<std::string> names;
    for (Count column = 0; column < columns_.width; ++column)
      names.emplace_back(table_.cell(*columns_.header_row, column));
    return table_.place(table_.line(*columns_.header_row)) + " has " + list_of_choices(names, wanted);
  }

  [[nodiscard]] std::optional<Count> at_most_one(const std::vector<Count>& found, const char* flag) const {
    if (found.size() <= 1) return found.empty() ? std::nullopt : std::optional(found[0]);
    std::vector<std::string> titles;
    std::vector<std::string> flags;
    for (const Count column : std::span(found).first(std::min<std::size_t>(found.size(), 10))) {
      titles.push_back(column_title(table_, columns_, column));
      flags.push_back(fmt::format("{} {}", flag, column + 1));
    }
    if (titles.size() < found.size()) titles.push_back(fmt::format("{} more", found.size() - titles.size()));
    throw InputError(fmt::format("{}{} could be meant; choose with {}", found.size() == 2 ? "both " : "",
                                 fmt::join(titles, " and "), fmt::join(flags, " or ")));
  }

  [[nodiscard]] Count named(const char* flag, const std::string& spec) const {
    const auto position = as_position(spec);
    if (!position || numbers_are_names_) {
      if (const auto column = at_most_one(called(spec), flag)) return *column;
    }
    if (position && *position >= 1 && *position <= columns_.width) return *position - 1;
    throw InputError(fmt::format("{}: there is no column {}; {}", flag, in_quotes(spec), choices(spec)));
  }

  /// A usual name counts only on a column that no flag has claimed.
  [[nodiscard]] std::vector<Count> unclaimed(Role usual) const {
    std::vector<Count> found = headed([&](auto cell) { return is_usual(cell, usual); });
    for (const auto& [flag, spec] : {std::pair{"--price-column", &options_.price_column},
                                     {"--quantity-column", &options_.quantity_column},
                                     {"--bidder-column", &options_.bidder_column},
                                     {"--budget-column", &options_.budget_column}}) {
      for (const std::string& part : *spec == "none" ? std::vector<std::string>() : parts_of(*spec))
        std::erase(found, named(flag, part));
    }
    return found;
  }

  [[nodiscard]] std::optional<Count> role(const char* flag, const std::string& spec,
                                          std::optional<Role> usual) const {
    if (spec == "none" && called(spec).empty()) return std::nullopt;
    const bool may_be_several = usual == Role::price || usual == Role::quantity;
    if (!trimmed(spec).empty()) return named(flag, may_be_several ? parts_of(spec).front() : spec);
    return usual ? at_most_one(unclaimed(*usual), flag) : std::nullopt;
  }

  /// "Unit" is the quantity above numbers, but not above "kg", or where it picks the rows.
  [[nodiscard]] std::optional<Count> likely_quantity() const {
    std::vector<Count> found = unclaimed(Role::likely_quantity);
    std::erase_if(found, [&](Count column) {
      return !stands_for_a_number(table_.cell(std::min(columns_.first_row, table_.rows() - 1), column));
    });
    for (const auto& [name, value] : options_.where) std::erase(found, named("--where", name));
    if (const auto each = role("--each", options_.each_column, {})) std::erase(found, *each);
    if (const auto supply = role("--supply-column", options_.supply_column, {})) std::erase(found, *supply);
    return found.size() == 1 && columns_.width > 1 ? std::optional(found[0]) : std::nullopt;
  }

  void find_more_bids() {
    const std::vector<std::string> prices = parts_of(options_.price_column);
    const std::vector<std::string> quantities = parts_of(options_.quantity_column);
    if (prices.size() <= 1 && quantities.size() <= 1) return;
    if (columns_.quantity && prices.size() != quantities.size())
      throw InputError(
          "for several bids on a row, --price-column and --quantity-column must list as many columns as each "
          "other");
    for (std::size_t k = 1; k < prices.size(); ++k) {
      columns_.more_bids.push_back({named("--price-column", prices[k]), {}});
      if (columns_.quantity) columns_.more_bids.back().quantity = named("--quantity-column", quantities[k]);
    }
  }

  /// With no name to go by, the price is the only column, or the only number beside a bidder's name.
  Count only_possible_price() {
    if (columns_.width <= 1) {
      if (columns_.header_row) require_one_name(table_.cell(*columns_.header_row, 0));
      require_one_number();
      return 0;
    }
    if (!columns_.header_row && columns_.width == 2) {
      Count row = columns_.first_row;  // The first bidders may have no price.
      while (row + 1 < table_.rows() && columns_where(table_, row, is_number).empty()) ++row;
      const auto numbers = columns_where(table_, row, is_number);
      if (numbers.size() == 1 && !is_missing(table_.cell(row, 1 - numbers[0]))) {
        if (options_.bidder_column.empty()) columns_.bidder = 1 - numbers[0];
        return numbers[0];
      }
    }
    throw InputError(
        fmt::format("cannot tell which column is the price: {}. Name it with --price-column, and likewise "
                    "--quantity-column and "
                    "--bidder-column{}",
                    choices("") + offer_of_a_price(table_, columns_),
                    columns_.header_row ? offer_of_a_list(table_)
                                        : "; if each line is one number, pass --delimiter none"));
  }

  /// Under "price qty", the line "5 300" is not one price.
  static void require_one_name(std::string_view header) {
    const auto words = split(header, ' ');
    const auto has = [&](Role role) {
      return std::ranges::any_of(words, [&](auto word) { return is_usual(word, role); });
    };
    if (has(Role::price) && has(Role::quantity)) throw InputError(two_columns_or_one(header));
  }

  /// If every line is like "5 300", nothing says whether the space parts columns or thousands.
  void require_one_number() const {
    if (columns_.first_row == table_.rows()) return;
    for (Count row = columns_.header_row.value_or(0); row < table_.rows(); ++row) {
      const auto words = split(table_.cell(row, 0), ' ');
      if (words.size() < 2 || (row >= columns_.first_row && !std::ranges::all_of(words, is_number))) return;
    }
    throw table_.fault(columns_.first_row, two_columns_or_one(table_.cell(columns_.first_row, 0)));
  }

  void require_distinct_roles() const {
    std::vector<std::optional<Count>> roles = {columns_.bidder, columns_.budget};
    for (const auto& [price, quantity] : columns_.bids()) roles.insert(roles.end(), {price, quantity});
    std::set<Count> used;
    for (const auto& column : roles) {
      if (column && !used.insert(*column).second) {
        throw InputError(fmt::format("{} cannot have two roles; check --price-column and the like",
                                     column_title(table_, columns_, *column)));
      }
    }
  }

  void require_no_bids_above_header() const {
    for (Count row = 0; row < columns_.header_row.value_or(0); ++row) {
      if (table_.width(row) >= columns_.width && is_number(table_.cell(row, columns_.price)) &&
          (matches_where(table_, columns_, row) || !where_picks_a_table(table_, columns_))) {
        throw table_.fault(row, "this looks like a bid, but the header is below it, on " +
                                    table_.place(table_.line(columns_.first_row - 1)));
      }
    }
  }

  /// "Alice," above "Bob,5" may be a title or a missing price. As a row it is reported, and not lost.
  void take_in_first_rows_without_a_price() {
    if (columns_.header_row || is_number(table_.cell(columns_.first_row, 0))) return;
    while (columns_.first_row > 0 && table_.was_padded(columns_.first_row - 1)) --columns_.first_row;
  }

  const Table& table_;
  const ReadOptions& options_;
  Columns columns_;
  bool numbers_are_names_ = true;
};

}  // namespace

std::vector<Columns::Bid> Columns::bids() const {
  std::vector<Bid> all = more_bids;
  all.insert(all.begin(), {price, quantity});
  return all;
}

std::vector<Count> Columns::of_numbers() const {
  std::vector<Count> all;
  for (const Bid& bid : bids()) {
    all.push_back(bid.price);
    if (bid.quantity) all.push_back(*bid.quantity);
  }
  for (const auto& column : {budget, supply}) {
    if (column) all.push_back(*column);
  }
  return all;
}

std::vector<Count> Columns::used() const {
  std::vector<Count> all = of_numbers();
  for (const auto& column : {bidder, each}) {
    if (column) all.push_back(*column);
  }
  for (const auto& test : where) all.push_back(test.first);
  for (const auto& test : where_not) all.push_back(test.first);
  return all;
}

bool Columns::uses(Count column) const { return std::ranges::count(used(), column) > 0; }

bool matches_where(const Table& table, const Columns& columns, Count row) {
  const auto matches = [&](const auto& test) {
    const std::string_view cell = table.cell(row, test.first);
    return cell == test.second || name_key(cell) == name_key(test.second);
  };
  return std::ranges::all_of(columns.where, matches) && std::ranges::none_of(columns.where_not, matches);
}

bool where_picks_a_table(const Table& table, const Columns& columns) {
  return columns.header_row && std::ranges::any_of(columns.where, [&](const auto& test) {
           return table.cell(*columns.header_row, test.first) == test.second;
         });
}

std::string column_title(const Table& table, const Columns& columns, Count column) {
  const std::string_view name = columns.header_row ? table.cell(*columns.header_row, column) : "";
  return name.empty() ? fmt::format("column {}", column + 1) : in_quotes(name);
}

Columns find_columns(const Table& table, const ReadOptions& options) {
  return ColumnFinder(table, options).find();
}

}  // namespace peakwait
