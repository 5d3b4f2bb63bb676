#include "io/read/bid_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "exact/numerals.hpp"
#include "io/escape.hpp"
#include "io/read/cell_number.hpp"
#include "io/read/dialect.hpp"
#include "io/read/text.hpp"

namespace peakwait {
namespace {

/// "Total" or "Sum". In a cell that names the row, also "Anna Total" and "Total (2 bidders)".
bool is_totals_label(std::string_view cell, bool names_the_row) {
  if (cell.empty() || (cell.back() <= '9' && cell.front() <= '9')) return false;
  constexpr std::array<std::string_view, 10> labels = {
      "total", "totals", "sum", "subtotal", "grand total", "average", "mean", "summe", "gesamt", "totale"};
  const std::string text = lower_case(cell.ends_with(':') ? cell.substr(0, cell.size() - 1) : cell);
  return std::ranges::find(labels, text) != labels.end() ||
         (names_the_row && (text.starts_with("total ") || text.ends_with(" total")));
}

/// Turns the rows of a table into books.
class RowReader {
 public:
  RowReader(const Table& table, const Columns& columns, NumberStyle style, const ReadOptions& options)
      : table_(table), columns_(columns), style_(style), options_(options) {}

  BidFile read() {
    for (row_ = columns_.first_row; row_ < table_.rows(); ++row_) {
      try {
        read_row();
      } catch (const InputError& error) {
        throw LineError(table_.line(row_), error.what());
      }
    }
    for (const auto& [account, row] : earlier_budget_of_) {
      auto& budget = at(at(file_.books, account.first).owners, account.second).budget;
      row_ = row;
      if (!budget && columns_.budget) budget = amount(*columns_.budget, "budget");
    }
    if (file_.books.empty() && !columns_.where.empty() && file_.skipped == 0)
      throw InputError("no row matches --where");
    if (file_.books.empty()) throw InputError("it has no bids");
    return std::move(file_);
  }

  [[nodiscard]] Count totals_skipped() const { return totals_skipped_; }

 private:
  [[nodiscard]] std::string_view cell(Count column) const { return table_.cell(row_, column); }

  void read_row() {
    if (columns_.bidder && columns_.budget && !is_missing(cell(*columns_.budget))) {
      latest_budget_row_[cell(*columns_.bidder)] = row_;
    }
    if (table_.width(row_) > columns_.width) {
      throw InputError(
          fmt::format("it has {} cells, but the header has {}; quote any cell that holds the delimiter",
                      table_.width(row_), columns_.width));
    }
    if (!std::ranges::all_of(columns_.where,
                             [&](const auto& test) { return cell(test.first) == test.second; }))
      return;
    if (skips_as_totals()) return;
    const std::optional<Rational> price = valid_price();
    if (!price) return;

    const Count book_number = book_for_row();
    Book& book = at(file_.books, book_number);
    const Count quantity = copies(columns_.quantity ? amount(*columns_.quantity, "quantity") : 1, "quantity");
    at(units_, book_number) += quantity;
    if (at(units_, book_number) > max_units) throw TooLarge("the bids come to more than 10^15 units");
    book.rows.push_back({options_.lot == 1 ? *price : *price * options_.lot, quantity});
    if (columns_.bidder || columns_.budget) add_owner(book_number);
    if (columns_.supply && !is_missing(cell(*columns_.supply))) {
      const Count supply = copies(amount(*columns_.supply, "supply"), "supply");
      if (book.supply.value_or(supply) != supply)
        throw InputError("the supply differs from an earlier row's; see --each");
      book.supply = supply;
    }
  }

  bool skips_as_totals() {
    for (Count column = 0; column < table_.width(row_) && options_.totals != Totals::keep; ++column) {
      if (!is_totals_label(cell(column), column == 0 || column == columns_.bidder)) continue;
      if (options_.totals == Totals::refuse) {
        throw InputError(
            fmt::format("{} looks like a totals row; pass --totals skip, or --totals keep if it is a bid",
                        in_quotes(cell(column))));
      }
      ++totals_skipped_;
      return true;
    }
    return false;
  }

  std::optional<Rational> valid_price() {
    const std::string_view text = cell(columns_.price);
    const bool missing = is_missing(text);
    if (Rational price = missing ? -1 : number(columns_.price, "price"); price >= 0) return price;
    if (!options_.skip_invalid) {
      throw InputError(fmt::format("the price {}; --skip-invalid skips such rows",
                                   missing ? "is missing" : in_quotes(text) + " is negative"));
    }
    ++file_.skipped;
    return std::nullopt;
  }

  Rational number(Count column, const char* role) {
    auto read = read_cell_number(cell(column), style_.mark);
    if (!read && is_number(cell(column))) {
      throw InputError(fmt::format(
          "the {} {} does not fit the decimal {} set by {}", role, in_quotes(cell(column)),
          style_.mark == DecimalMark::point ? "point" : "comma",
          style_.settled_at_line ? fmt::format("line {}", *style_.settled_at_line) : "--decimal"));
    }
    if (!read) throw InputError(fmt::format("the {} {} is not a number", role, in_quotes(cell(column))));
    if (currency_.empty()) currency_ = read->currency;
    if (!read->currency.empty() && read->currency != currency_) {
      throw InputError(fmt::format("{} is in {}, but earlier amounts are in {}", in_quotes(cell(column)),
                                   read->currency, currency_));
    }
    return std::move(read->value);
  }

  Rational amount(Count column, const char* role) {
    if (is_missing(cell(column))) throw InputError(fmt::format("the {} is missing", role));
    Rational value = number(column, role);
    if (value < 0) throw InputError(fmt::format("the {} {} is negative", role, in_quotes(cell(column))));
    return value;
  }

  [[nodiscard]] Count copies(const Rational& in_file_units, const char* role) const {
    const Rational lots = in_file_units / options_.lot;
    if (!lots.is_integer()) {
      const std::string text = exact_text(in_file_units);
      const std::size_t point = text.find('.');
      const Rational lot = point == std::string::npos
                               ? 1 / in_file_units.denominator()
                               : power(10, static_cast<Count>(point + 1) - std::ssize(text));
      throw InputError(fmt::format("the {} {} is not a whole number of copies; try --lot {} or finer", role,
                                   text, exact_text(lot)));
    }
    if (lots > max_units) throw TooLarge(fmt::format("the {} is more than 10^15 units", role));
    return lots.to_count();
  }

  Count book_for_row() {
    if (!columns_.each && !file_.books.empty()) return 0;
    const std::string_view name = columns_.each ? cell(*columns_.each) : "";
    if (columns_.each && name.empty()) throw InputError("the --each column is empty");
    const auto [known, added] = book_named_.try_emplace(name, std::ssize(file_.books));
    if (added) {
      file_.books.push_back({.name = std::string(name)});
      if (!columns_.each && columns_.where.empty())
        file_.books[0].rows.reserve(static_cast<std::size_t>(table_.rows()));
      units_.push_back(0);
      owner_named_.emplace_back();
    }
    return known->second;
  }

  void add_owner(Count book_number) {
    Book& book = at(file_.books, book_number);
    const std::string id =
        columns_.bidder ? std::string(cell(*columns_.bidder)) : std::to_string(book.rows.size());
    if (id.empty()) throw InputError("the bidder is missing; --bidder-column none makes each row a bidder");
    const auto [known, added] = at(owner_named_, book_number).try_emplace(id, std::ssize(book.owners));
    if (added) book.owners.push_back({.id = id, .gave_quantity = columns_.quantity.has_value()});
    book.owner_of_row.push_back(known->second);
    if (!columns_.budget) return;
    if (!is_missing(cell(*columns_.budget))) {
      const Rational budget = amount(*columns_.budget, "budget");
      auto& recorded = at(book.owners, known->second).budget;
      if (recorded.value_or(budget) != budget)
        throw InputError(fmt::format("{} has two different budgets", in_quotes(id)));
      recorded = budget;
    } else if (const auto earlier = latest_budget_row_.find(id);
               added && earlier != latest_budget_row_.end()) {
      earlier_budget_of_[{book_number, known->second}] =
          earlier->second;  // Her first row may not match --where.
    }
  }

  const Table& table_;
  const Columns& columns_;
  NumberStyle style_;
  const ReadOptions& options_;
  Count row_ = 0;
  BidFile file_;
  Count totals_skipped_ = 0;
  std::string_view currency_;
  std::vector<Count> units_;
  std::unordered_map<std::string_view, Count> book_named_;
  std::vector<std::unordered_map<std::string, Count>> owner_named_;
  std::unordered_map<std::string_view, Count> latest_budget_row_;
  std::map<std::pair<Count, Count>, Count> earlier_budget_of_;
};

std::string describe_columns(const Table& table, const Columns& columns) {
  const auto title = [&](Count column) { return column_title(table, columns, column); };
  std::string text =
      columns.header_row ? fmt::format("header on line {}", table.line(*columns.header_row)) : "no header";
  if (!columns.header_row && columns.first_row > 0)
    text += fmt::format(", bids from line {}", table.line(columns.first_row));
  text += "; price " + title(columns.price);
  text += columns.quantity ? ", quantity " + title(*columns.quantity) : ", no quantity column";
  text += columns.bidder ? ", bidder " + title(*columns.bidder) : ", no bidder column";
  if (columns.budget) text += ", budget " + title(*columns.budget);
  return text;
}

std::string describe_delimiter(char delimiter) {
  if (delimiter == no_delimiter) return "one column";
  return delimiter == '\t' ? "split at tabs" : "split at " + in_quotes({&delimiter, 1});
}

}  // namespace

BidFile read_bid_file(std::string bytes, const ReadOptions& options) {
  expects(options.lot > 0, "a positive lot");
  Text text = decode(std::move(bytes));
  std::string_view content = text.content;
  const std::optional<char> declared = take_declared_delimiter(content);
  const std::optional<char> given = options.delimiter ? options.delimiter : declared;
  const char delimiter = given ? *given : detect_delimiter(content, options);
  const Table table(content, delimiter);
  std::string().swap(text.content);
  if (table.rows() == 0) throw InputError("it has no bids");

  const Columns columns = find_columns(table, options);
  const NumberStyle style =
      options.decimal ? NumberStyle{*options.decimal} : detect_number_style(table, columns, delimiter);
  RowReader reader(table, columns, style, options);
  BidFile file = reader.read();

  std::size_t rows = 0;
  for (const Book& book : file.books) rows += book.rows.size();
  file.how_read =
      fmt::format("{} of {} rows; {}, {}, decimal {}, {}", rows, table.rows() - columns.first_row,
                  text.encoding, describe_delimiter(delimiter),
                  style.mark == DecimalMark::point ? "point" : "comma", describe_columns(table, columns));
  if (options.lot != 1) file.how_read += "; lot " + exact_text(options.lot);
  if (options.skip_invalid)
    file.how_read += fmt::format("; skipped {} with a missing or negative price", file.skipped);
  if (reader.totals_skipped() > 0)
    file.how_read += fmt::format("; skipped {} totals row(s)", reader.totals_skipped());
  return file;
}

}  // namespace peakwait
