#include "io/read/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "io/escape.hpp"
#include "io/read/arguments.hpp"
#include "io/read/cell_number.hpp"
#include "io/read/text.hpp"

namespace peakwait {
namespace {

constexpr Count most_title_rows = 100;

using Names = std::initializer_list<std::string_view>;
const Names price_names = {"price",        "prices",     "bid",      "bids",   "bidprice",
                           "bidvalue",     "bidamount",  "value",    "values", "unitprice",
                           "priceperunit", "limitprice", "valuation"};
const Names quantity_names = {"quantity", "quantities", "qty",  "bidquantity", "bidqty", "units",
                              "copies",   "volume",     "size", "bidsize",     "count"};
const Names bidder_names = {"bidder", "bidders", "bidderid", "biddername", "buyer", "buyerid", "advertiser"};
const Names budget_names = {"budget", "budgets", "dailybudget"};

/// A name without its case, spacing or punctuation.
std::string folded(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
  return letters;
}

/// "Bid Price (CHF)" is a usual name for the price, but "Bid #" is not.
bool is_usual(std::string_view cell, Names names) {
  if (cell.find_first_of("#%") != std::string_view::npos || cell.find("№") != std::string_view::npos)
    return false;
  std::string name = folded(cell.substr(0, cell.find_first_of("([")));
  std::erase_if(name, [](unsigned char c) { return c >= 0x80; });
  return std::ranges::find(names, name) != names.end();
}

std::optional<Count> as_position(std::string_view spec) {
  if (spec.empty() || spec.size() > 9 || spec.find_first_not_of("0123456789") != std::string_view::npos)
    return {};
  return std::stoll(std::string(spec));
}

template <class Predicate>
std::vector<Count> columns_where(const Table& table, Count row, const Predicate& matches) {
  std::vector<Count> found;
  for (Count column = 0; column < table.width(row); ++column) {
    if (matches(table.cell(row, column))) found.push_back(column);
  }
  return found;
}

bool has_number(const Table& table, Count row) { return !columns_where(table, row, is_number).empty(); }

/// ",0,1": an index column, and columns that pandas has numbered.
bool is_pandas_header(const Table& table, Count row) {
  for (Count column = 1; column < table.width(row); ++column) {
    if (table.cell(row, column) != std::to_string(column - 1)) return false;
  }
  return table.cell(row, 0).empty();
}

/// A mistyped first price must be reported, and not passed over as a header.
bool looks_like_a_bid(const Table& table, Count row, const ReadOptions& options) {
  const std::string_view price =
      table.cell(row, std::max<Count>(as_position(options.price_column).value_or(1), 1) - 1);
  const bool one_word = !price.empty() && price.find(' ') == std::string_view::npos;
  const std::size_t first_digit = price.find_first_of("0123456789");
  return has_number(table, row) || first_digit == 0 || (one_word && (is_missing(price) || first_digit == 1));
}

std::optional<Count> find_header(const Table& table, const ReadOptions& options) {
  const Count rows = std::min(table.rows(), most_title_rows);
  std::optional<Count> header;
  const auto price_columns = [&](Count row) {
    return columns_where(table, row, [&](auto cell) { return names_price(cell, options); });
  };
  const bool by_name = !options.price_column.empty() && !as_position(options.price_column);
  for (Count row = 0; row < rows; ++row) {
    if (header && is_number(table.cell(row, price_columns(*header).front()))) break;  // The bids have begun.
    if (price_columns(row).empty() || (!by_name && has_number(table, row))) continue;
    // A title such as "Bids" can itself be a usual name.
    if (!header || row == *header + 1 || table.width(row) > table.width(*header)) header = row;
  }
  for (Count row = 0; row < rows && !header; ++row) {
    if (is_pandas_header(table, row)) return row;
    if (looks_like_a_bid(table, row, options)) return row > 0 ? std::optional(row - 1) : std::nullopt;
  }
  return header;
}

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
    if (header_width() == 1 && columns_.width > 1 &&
        !names_price(table.cell(columns_.first_row - 1, 0), options)) {
      columns_.header_row.reset();
    }
    if (columns_.header_row) columns_.width = header_width();
    // Under a header of numbers, "1" is a name only if every number given is one.
    for (const std::string* spec :
         {&options.price_column, &options.quantity_column, &options.bidder_column}) {
      if (as_position(*spec) && called(*spec).empty()) numbers_are_names_ = false;
    }
  }

  Columns find() {
    columns_.quantity = role("--quantity-column", options_.quantity_column, quantity_names);
    columns_.bidder = role("--bidder-column", options_.bidder_column, bidder_names);
    columns_.budget = role("--budget-column", options_.budget_column, budget_names);
    columns_.each = role("--each", options_.each_column, {});
    columns_.supply = role("--supply-column", options_.supply_column, {});
    const auto price = role("--price-column", options_.price_column, price_names);
    columns_.price = price ? *price : only_possible_price();
    for (const auto& [column, value] : options_.where)
      columns_.where.emplace_back(named("--where", column), value);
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

  [[nodiscard]] std::string choices() const {
    if (!columns_.header_row) return fmt::format("the file has {} column(s) and no header", columns_.width);
    std::vector<std::string> titles;
    for (Count column = 0; column < std::min<Count>(columns_.width, 30); ++column) {
      titles.push_back(column_title(table_, columns_, column));
    }
    return fmt::format("line {} has {}", table_.line(*columns_.header_row), fmt::join(titles, ", "));
  }

  [[nodiscard]] std::optional<Count> at_most_one(const std::vector<Count>& found, const char* flag) const {
    if (found.size() > 1) {
      throw InputError(fmt::format("both {} and {} could be meant; choose with {} {} or {} {}",
                                   column_title(table_, columns_, found[0]),
                                   column_title(table_, columns_, found[1]), flag, found[0] + 1, flag,
                                   found[1] + 1));
    }
    return found.empty() ? std::nullopt : std::optional(found[0]);
  }

  [[nodiscard]] Count named(const char* flag, const std::string& spec) const {
    const auto position = as_position(spec);
    if (!position || numbers_are_names_) {
      if (const auto column = at_most_one(called(spec), flag)) return *column;
    }
    if (position && *position >= 1 && *position <= columns_.width) return *position - 1;
    throw InputError(fmt::format("{}: there is no column {}; {}", flag, in_quotes(spec), choices()));
  }

  /// A usual name counts only on a column that no flag has claimed.
  [[nodiscard]] std::optional<Count> role(const char* flag, const std::string& spec, Names usual) const {
    if (spec == "none" && called(spec).empty()) return std::nullopt;
    if (!spec.empty()) return named(flag, spec);
    std::vector<Count> found = headed([&](auto cell) { return is_usual(cell, usual); });
    for (const auto& [other_flag, other] : {std::pair{"--price-column", &options_.price_column},
                                            {"--quantity-column", &options_.quantity_column},
                                            {"--bidder-column", &options_.bidder_column},
                                            {"--budget-column", &options_.budget_column}}) {
      if (!other->empty() && *other != "none") std::erase(found, named(other_flag, *other));
    }
    return at_most_one(found, flag);
  }

  /// With no name to go by, the price is the only column, or the only number beside a bidder's name.
  Count only_possible_price() {
    if (columns_.width <= 1) {
      if (columns_.header_row) require_one_name(table_.cell(*columns_.header_row, 0));
      require_one_number();
      return 0;
    }
    if (!columns_.header_row && columns_.width == 2) {
      const auto numbers = columns_where(table_, columns_.first_row, is_number);
      if (numbers.size() == 1 && !is_missing(table_.cell(columns_.first_row, 1 - numbers[0]))) {
        if (options_.bidder_column.empty()) columns_.bidder = 1 - numbers[0];
        return numbers[0];
      }
    }
    throw InputError(fmt::format(
        "cannot tell which column is the price: {}. Name it with --price-column, and likewise "
        "--quantity-column and "
        "--bidder-column{}",
        choices(), columns_.header_row ? "" : "; if each line is one number, pass --delimiter none"));
  }

  /// Under "price qty", the line "5 300" is not one price.
  static void require_one_name(std::string_view header) {
    const auto words = split(header, ' ');
    const auto has = [&](Names names) {
      return std::ranges::any_of(words, [&](auto word) { return is_usual(word, names); });
    };
    if (has(price_names) && has(quantity_names)) throw InputError(two_columns_or_one(header));
  }

  /// If every line is like "5 300", nothing says whether the space parts columns or thousands.
  void require_one_number() const {
    if (columns_.first_row == table_.rows()) return;
    for (Count row = columns_.header_row.value_or(0); row < table_.rows(); ++row) {
      const auto words = split(table_.cell(row, 0), ' ');
      if (words.size() < 2 || (row >= columns_.first_row && !std::ranges::all_of(words, is_number))) return;
    }
    throw LineError(table_.line(columns_.first_row), two_columns_or_one(table_.cell(columns_.first_row, 0)));
  }

  void require_distinct_roles() const {
    std::set<Count> used = {columns_.price};
    for (const auto& column : {columns_.quantity, columns_.bidder, columns_.budget}) {
      if (column && !used.insert(*column).second) {
        throw InputError(fmt::format("{} cannot have two roles; check --price-column and the like",
                                     column_title(table_, columns_, *column)));
      }
    }
  }

  void require_no_bids_above_header() const {
    for (Count row = 0; row < columns_.header_row.value_or(0); ++row) {
      if (table_.width(row) >= columns_.width && is_number(table_.cell(row, columns_.price))) {
        throw LineError(table_.line(row),
                        fmt::format("this looks like a bid, but the header is below it, on line {}",
                                    table_.line(columns_.first_row - 1)));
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

bool names_price(std::string_view cell, const ReadOptions& options) {
  if (options.price_column.empty() || as_position(options.price_column)) return is_usual(cell, price_names);
  return !cell.empty() && folded(cell) == folded(options.price_column);
}

std::string column_title(const Table& table, const Columns& columns, Count column) {
  const std::string_view name = columns.header_row ? table.cell(*columns.header_row, column) : "";
  return name.empty() ? fmt::format("column {}", column + 1) : in_quotes(name);
}

Columns find_columns(const Table& table, const ReadOptions& options) {
  return ColumnFinder(table, options).find();
}

}  // namespace peakwait
