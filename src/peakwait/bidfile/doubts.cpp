#include "peakwait/bidfile/doubts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <unordered_set>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

using Words = std::initializer_list<std::string_view>;

bool is_one_of(std::string_view cell, Words words) {
  return cell.size() <= 12 && std::ranges::count(words, lower_case(cell)) > 0;
}

bool means_buying(std::string_view cell) {
  return is_one_of(
      cell, {"bid", "bids", "buy", "buys", "buyer", "buying", "purchase", "demand", "kauf", "achat", "compra",
             "acquisto", "koop", "köp", "买", "買", "買い", "매수", "покупка"});
}

bool means_selling(std::string_view cell) {
  return is_one_of(cell, {"ask",     "asks", "sell",   "sells",   "seller", "selling", "sale",   "offer",
                          "offers",  "off",  "supply", "verkauf", "vente",  "venta",   "venda",  "vendita",
                          "verkoop", "sälj", "卖",     "売",      "売り",   "매도",    "продажа"});
}

/// "4.000" or "12.500": with a decimal comma these would be thousands.
bool could_be_thousands(std::string_view cell) {
  const std::size_t point = cell.find('.');
  return point >= 1 && point <= 3 && cell.size() == point + 4 && cell.front() != '0' &&
         cell.find_first_not_of("0123456789.") == std::string_view::npos;
}

class Doubts {
 public:
  Doubts(const Table& table, const Columns& columns, const RowsRead& read, const ReadOptions& options)
      : table_(table), columns_(columns), read_(read), options_(options) {
    for (Count column = 0; column < columns.width; ++column) {
      if (!columns.uses(column)) unused_.push_back(column);
    }
  }

  std::vector<std::string> all(NumberStyle style) {
    numbers_left_out();
    for (const Count column : unused_) buyers_and_sellers(column);
    budgets_without_bidders();
    if (!options_.decimal && !style.settled_at_line) {
      for (const Count column : columns_.of_numbers()) thousands_or_decimals(column);
    }
    names_that_are_no_names();
    prices_that_may_be_ids();
    return std::move(notes_);
  }

 private:
  /// Calls `visit` with the column's cell in each row that gave a bid, for as long as it returns true.
  template <class Visit>
  [[nodiscard]] bool all_cells(Count column, const Visit& visit) const {
    for (Count row = columns_.first_row; row < table_.rows(); ++row) {
      if (at(read_.is_kept, row) && !visit(table_.cell(row, column), row)) return false;
    }
    return true;
  }

  template <class Visit>
  void scan(Count column, const Visit& visit) const {
    std::ignore = all_cells(column, visit);
  }

  [[nodiscard]] std::string_view name_of_column(Count column) const {
    return columns_.header_row ? table_.cell(*columns_.header_row, column) : "";
  }
  [[nodiscard]] std::string title(Count column) const { return column_title(table_, columns_, column); }

  /// By its first rows: mostly numbers, and not the number of each row.
  [[nodiscard]] bool holds_amounts(Count column) const {
    Count numbers = 0;
    Count others = 0;
    bool counts_up = true;
    std::optional<Count> offset;
    scan(column, [&](std::string_view cell, Count row) {
      if (is_missing(cell) || cell == name_of_column(column)) return true;
      ++(is_number(cell) || starts_with_a_count(cell) ? numbers : others);
      const auto position = as_position(cell);
      if (position && !offset) offset = *position - row;
      counts_up = counts_up && position && *position - row == offset;
      return numbers + others < 200;
    });
    const bool is_index = counts_up && (numbers >= 8 || (column == 0 && name_of_column(column).empty()));
    return numbers > others && !is_index && !names_a_label(name_of_column(column));
  }

  /// "5 units" or "200 MW".
  static bool starts_with_a_count(std::string_view cell) {
    const std::size_t space = cell.find(' ');
    return space != std::string_view::npos && is_number(cell.substr(0, space)) &&
           cell.find_first_of("0123456789 ", space + 1) == std::string_view::npos;
  }

  void numbers_left_out() {
    const bool lacks_quantity = !columns_.quantity && options_.quantity_column.empty();
    std::vector<std::string> titles;
    std::vector<std::string> flags;
    for (const Count column : unused_) {
      if (differ_only_in_digits(name_of_column(column), name_of_column(columns_.price)) &&
          holds_amounts(column)) {
        notes_.push_back(fmt::format(
            "{} is not used. If it holds further bids, list every such column, as in --price-column {},{}.",
            title(column), columns_.price + 1, column + 1));
        return;
      }
      if (!lacks_quantity || !holds_amounts(column)) continue;
      titles.push_back(title(column));
      flags.push_back(fmt::format("--quantity-column {}", column + 1));
    }
    if (titles.empty()) return;
    constexpr std::size_t most = 8;
    if (titles.size() > most) {
      titles[most] = fmt::format("and {} more", titles.size() - most);
      titles.resize(most + 1);
      flags.resize(most);
    }
    notes_.push_back(
        fmt::format("Each row counts as one copy, but {} {} numeric and unused. Give {} for a quantity, "
                    "--price-column if it is the real price, or --quantity-column none.",
                    fmt::join(titles, ", "), titles.size() == 1 ? "is" : "are", fmt::join(flags, " or ")));
  }

  void buyers_and_sellers(Count column) {
    std::set<std::string_view> values;
    const bool few = all_cells(column, [&](std::string_view cell, Count /*row*/) {
      if (!cell.empty()) values.insert(cell);
      return values.size() <= 6;
    });
    if (!few || values.empty()) return;
    const auto has = [&](Words words) {
      return std::ranges::any_of(values, [&](std::string_view value) { return is_one_of(value, words); });
    };
    const bool by_letters =
        values.size() == 2 && ((has({"b"}) && has({"s", "o"})) || (has({"c", "k"}) && has({"v"})));
    const bool by_name = values.size() == 2 && names_a_side(name_of_column(column));
    const bool by_words = std::ranges::any_of(values, means_selling) &&
                          (std::ranges::any_of(values, means_buying) || values.size() == 1 ||
                           names_a_side(name_of_column(column)));
    if (!by_letters && !by_name && !by_words) return;
    const auto buyer = std::ranges::find_if(values, [](auto value) {
      return means_buying(value) || is_one_of(value, {"b", "c", "k"});
    });
    const std::string_view name = name_of_column(column);
    const std::string spec = name.empty() || name.find('=') != std::string_view::npos
                                 ? std::to_string(column + 1)
                                 : std::string(name);
    notes_.push_back(fmt::format(
        "{} seems to part buyers from sellers, and every row was read as a bid. Keep one side, as with "
        "--where {}.",
        title(column),
        printable(shell_word(spec + '=' + std::string(buyer == values.end() ? *values.begin() : *buyer)))));
  }

  void budgets_without_bidders() {
    if (!columns_.budget || columns_.bidder || !options_.bidder_column.empty()) return;
    Count with_budget = 0;
    for (Count row = columns_.first_row; row < table_.rows(); ++row)
      with_budget += is_missing(table_.cell(row, *columns_.budget)) ? 0 : 1;
    if (with_budget == 0 ||
        all_cells(*columns_.budget, [](std::string_view cell, Count /*row*/) { return !is_missing(cell); }))
      return;
    notes_.emplace_back(
        "Only some rows have a budget, and each row counts as a bidder of its own. If rows share a budget, "
        "say whose they are "
        "with --bidder-column; if not, give --bidder-column none.");
  }

  void thousands_or_decimals(Count column) {
    std::string_view pointed;
    std::string_view bare;
    bool has_idle_zero = false;
    const bool all_could_be = all_cells(column, [&](std::string_view cell, Count row) {
      if (table_.holds_number(row, column) || is_missing(cell) || cell == "0") return true;
      if (cell.find('.') == std::string_view::npos) {
        if (cell.size() > bare.size()) bare = cell;
        return cell.size() <= 4;  // A longer number would have been grouped too.
      }
      if (cell.size() > pointed.size()) pointed = cell;
      has_idle_zero = has_idle_zero || cell.ends_with('0');
      return could_be_thousands(cell);
    });
    // Whatever writes 4.000 for four would write 650.000 too, and 1.125 is seldom beside 650.
    if (!all_could_be || pointed.empty() || bare.empty() || (!has_idle_zero && bare.size() < 3) ||
        thousands_noted_)
      return;
    thousands_noted_ = true;
    notes_.push_back(
        fmt::format("{} was read with decimals, but beside {} its point may group thousands. If so give "
                    "--decimal comma, and if not --decimal point.",
                    in_quotes(pointed), in_quotes(bare)));
  }

  /// "R100" may be a hundred rand, or a reference.
  void prices_that_may_be_ids() {
    const std::string& word = read_.currency_word;
    std::string_view example;
    const auto is_like_an_id = [&](std::string_view cell, Count /*row*/) {
      example = cell;
      return cell.starts_with(word) && as_position(cell.substr(word.size()));
    };
    if (word.empty() || !options_.price_column.empty() || !all_cells(columns_.price, is_like_an_id)) return;
    notes_.push_back(
        fmt::format("{} was read as a price in {}, but could be an id. Say which column has the prices with "
                    "--price-column.",
                    in_quotes(example), in_quotes(word)));
  }

  void names_that_are_no_names() {
    if (!columns_.bidder) return;
    scan(*columns_.bidder, [&](std::string_view name, Count /*row*/) {
      const bool is_placeholder = (is_missing(name) && name != "Na" && name != "Nan") ||
                                  is_one_of(name, {"?", "--", "n.a.", "<na>", "nil", "unknown", "anonymous",
                                                   "private", "missing", "undefined"});
      if (is_placeholder) {
        notes_.push_back(
            fmt::format("All rows named {} count as one bidder, but that may mean that the name is missing. "
                        "--bidder-column none makes each row a bidder.",
                        in_quotes(name)));
      }
      return !is_placeholder;
    });
  }

  const Table& table_;
  const Columns& columns_;
  const RowsRead& read_;
  const ReadOptions& options_;
  std::vector<Count> unused_;
  std::vector<std::string> notes_;
  bool thousands_noted_ = false;
};

}  // namespace

std::optional<Count> column_behind_budgets(const Table& table, const Columns& columns) {
  std::vector<Count> found;
  for (Count column = 0; columns.budget && column < columns.width; ++column) {
    std::unordered_set<std::string_view> with_budget;
    bool fits = !columns.uses(column);
    for (Count row = columns.first_row; fits && row < table.rows(); ++row) {
      const std::string_view value = table.cell(row, column);
      fits =
          !value.empty() && with_budget.insert(value).second == !is_missing(table.cell(row, *columns.budget));
    }
    if (fits && with_budget.size() > 1 && std::ssize(with_budget) < table.rows() - columns.first_row)
      found.push_back(column);
  }
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::vector<std::string> doubts_about(const Table& table, const Columns& columns, NumberStyle style,
                                      const RowsRead& read, const ReadOptions& options) {
  return Doubts(table, columns, read, options).all(style);
}

}  // namespace peakwait
