#include "peakwait/bidfile/doubts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// "4.000" or "12.500": with a decimal comma these would be thousands.
bool could_be_thousands(std::string_view cell) {
  const std::size_t point = cell.find('.');
  return point >= 1 && point <= 3 && cell.size() == point + 4 && cell.front() != '0' &&
         cell.find_first_not_of("0123456789.") == std::string_view::npos;
}

class Doubts {
 public:
  explicit Doubts(const TableReading& reading)
      : reading_(reading),
        table_(reading.table),
        columns_(reading.columns),
        read_(reading.read),
        options_(reading.options) {}

  std::vector<std::string> all(NumberStyle style) {
    budgets_without_bidders();
    if (!options_.decimal && !style.settled_at_line) {
      for (const Count column : columns_.of_numbers()) thousands_or_decimals(column);
    }
    names_that_are_no_names();
    names_that_may_be_one();
    prices_that_may_be_ids();
    yields_as_prices();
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

  void yields_as_prices() {
    const auto is_yield = [](const std::string& word) {
      return is_one_of(word, {"yield", "yields", "yld", "ytm", "discount", "spread", "rendite", "rendement",
                              "rendimiento"});
    };
    const std::vector<std::string> words = words_of(reading_.name(columns_.price));
    if (std::ranges::none_of(words, is_yield) || std::ranges::count(words, "price") > 0) return;
    notes_.push_back(
        fmt::format("{} was read as the price, so its highest value wins, but a lower yield is usually the "
                    "better bid. If so, turn it into a price first, and name that with --price-column.",
                    reading_.title(columns_.price)));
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

  void names_that_may_be_one() {
    for (const Book& book : read_.file.books) {
      std::unordered_map<std::string, std::string_view> spelled;
      for (const Book::Owner& owner :
           std::span(book.owners).first(std::min<std::size_t>(book.owners.size(), 100'000))) {
        const std::string loose = lower_case(owner.id.substr(0, owner.id.find_last_not_of(".,;") + 1));
        const auto [earlier, is_new] = spelled.emplace(loose, owner.id);
        if (is_new) continue;
        notes_.push_back(fmt::format("{} and {} count as two bidders. If they are one, spell them alike.",
                                     in_quotes(earlier->second), in_quotes(owner.id)));
        return;
      }
    }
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

  const TableReading& reading_;
  const Table& table_;
  const Columns& columns_;
  const RowsRead& read_;
  const ReadOptions& options_;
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

std::vector<std::string> doubts_about(const TableReading& reading, NumberStyle style) {
  std::vector<std::string> notes;
  for (const auto& some :
       {doubts_about_quantities(reading), doubts_about_groups(reading), Doubts(reading).all(style)})
    notes.insert(notes.end(), some.begin(), some.end());
  return notes;
}

}  // namespace peakwait
