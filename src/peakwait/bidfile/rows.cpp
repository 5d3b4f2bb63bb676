#include <unordered_map>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/reading.hpp"
#include "peakwait/support/long_list.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// "Total" or "Sum". In a cell that names the row, also "Anna Total" and "Total (2 bidders)".
bool is_totals_label(std::string_view cell, bool names_the_row) {
  if (cell.empty() || (cell.back() <= '9' && cell.front() <= '9')) return false;
  const std::string text = lower_case(cell.ends_with(':') ? cell.substr(0, cell.size() - 1) : cell);
  return is_listed(text, "total totals sum subtotal average mean summe gesamt totale") ||
         text == "grand total" || (names_the_row && (text.starts_with("total ") || text.ends_with(" total")));
}

class RowReader {
 public:
  explicit RowReader(Reading& reading) : reading_(reading) {}

  void read() {
    require_flags_fit();
    reading_.gave_a_bid.resize(static_cast<std::size_t>(table_.rows()));
    if (columns_.header_row) at_row(*columns_.header_row, [&] { require_calculated(columns_.price()); });
    for (const Count row : columns_.rows()) at_row(row, [&] { read_row(); });
    if (books_.empty()) refuse_for_no_bids();
    const auto has_a_bidder_twice = [](const Book& book) { return book.owners.size() < book.rows.size(); };
    if (columns_.bidder && std::ranges::any_of(books_, has_a_bidder_twice))
      reading_.curves = Curves::by_bidder;
    if (has_several_bids_) reading_.curves = Curves::by_row;
    if (options_.cumulative) take_differences(reading_);
    for (std::size_t number = 0; number < books_.size() && !is_plain_list_; ++number) {
      if (!budget_rows_of_.empty()) carry_budgets(books_[number], reading_.row_of_bid[number]);
      if (options_.keep_highest) keep_highest_rows(books_[number], reading_.row_of_bid[number]);
      count_units(books_[number], reading_.row_of_bid[number]);
    }
    const auto rounding = lots_.finish(reading_.amounts.settled_by.empty() && table_.is_delimited());
    if (rounding) reading_.source.notes.push_back(*rounding);
    if (skipped_text_matters_) reading_.source.notes.push_back(skipped_text_);
  }

 private:
  [[nodiscard]] std::string_view cell(Count column) const { return table_.cell(row_, column); }

  template <class Work>
  void at_row(Count row, const Work& work) try {
    row_ = row;
    work();
  } catch (const InputError& error) {
    throw table_.fault(row, error.what());
  }

  void require_flags_fit() const {
    if (options_.keep_highest && !columns_.bidder)
      refuse("--keep highest needs to know whose each row is; name the column with --bidder-column");
    // The total could be for the quantity at one price, or a running sum.
    if (options_.cumulative && options_.price_is_total)
      refuse("--price-is-total cannot go with --cumulative; use a column of prices for one unit");
    if ((options_.cumulative || options_.price_is_total) && !columns_.quantity())
      refuse("--{} needs the quantities; name their column with --quantity-column",
             options_.cumulative ? "cumulative" : "price-is-total");
  }

  [[noreturn]] void refuse_for_no_bids() const {
    if (reading_.file.skipped > 0) refuse("it has no bids, since every row was skipped");
    for (const Columns::Test& test : columns_.where) {
      std::set<std::string> values;
      for (const Count row : table_.rows_from(columns_.first_row, 100'000))
        values.insert(name_key(table_.cell(row, test.column)));
      if (values.contains(name_key(test.value))) continue;
      values.erase("");
      throw InputError("no row matches --where; " + columns_.title(test.column) + " has " +
                       list_of_choices({values.begin(), values.end()}, test.value));
    }
    throw InputError(columns_.where.empty() ? "it has no bids" : "no row matches --where");
  }

  void require_calculated(Count column) const {
    if (table_.is_delimited() || cell(column) != uncalculated_formula) return;
    refuse("column {} has {}; recalculate the workbook and save it first", column + 1, cell(column));
  }

  void require_no_header() const {
    if (columns_.is_another_header(row_))
      refuse("another header starts here; pick one table with --where, or split the file");
  }

  void read_row() {
    if (columns_.repeats_the_header(row_)) return void(++reading_.headers_skipped);
    if (columns_.bidder && columns_.budget && !is_missing(cell(*columns_.budget)))
      budget_rows_of_[name_key(cell(*columns_.bidder))].push_back(row_);
    for (const Columns::Test& test : columns_.where) require_calculated(test.column);
    if (table_.width(row_) > columns_.width && !columns_.is_of_another_table(row_)) {
      require_no_header();
      refuse("it has {} cells, but the header has {}; quote a cell that holds the delimiter, or add a name",
             table_.width(row_), columns_.width);
    }
    if (!columns_.matches_where(row_) || skips_as_totals()) return;
    for (const Count column : used_) require_calculated(column);
    for (std::size_t bid = 0; bid < columns_.prices.size(); ++bid) {
      const Count price = columns_.prices[bid];
      const std::optional<Count> quantity = columns_.quantity(bid);
      // Where a row has room for several bids, a bidder need not use it all.
      const bool is_unused = has_several_bids_ && is_missing(cell(price)) &&
                             (!quantity || is_missing(cell(*quantity)) || cell(*quantity) == "0");
      if (!is_unused) read_bid(price, quantity);
    }
  }

  bool skips_as_totals() {
    if (options_.totals == Totals::keep) return false;
    std::string sign;
    for (Count column = 0; column < table_.width(row_) && sign.empty(); ++column) {
      if (is_totals_label(cell(column), column == 0 || column == columns_.bidder))
        sign = in_quotes(cell(column)) + " looks like";
    }
    const auto is_total = [&](Count column) {
      return reading_.source.totals.contains({table_.line(row_), column});
    };
    if (sign.empty() && (std::ranges::any_of(columns_.prices, is_total) ||
                         std::ranges::any_of(columns_.quantities, is_total)))
      sign = "the workbook has this as";
    if (sign.empty()) return false;
    if (options_.totals == Totals::refuse)
      throw InputError(sign + " a totals row; pass --totals skip, or --totals keep if it is a bid");
    ++reading_.totals_skipped;
    return true;
  }

  void read_bid(Count price_column, std::optional<Count> quantity_column) {
    auto price = reading_.amounts.read(row_, price_column, "price");
    if (!price || *price < 0) return skip_invalid(price_column, "price", price ? "negative" : nullptr);
    if (!quantity_column) return add_bid(std::move(*price), 1);
    const auto amount = reading_.amounts.read(row_, *quantity_column, "quantity");
    if (!amount || *amount < 0)
      return skip_invalid(*quantity_column, "quantity", amount ? "negative" : nullptr);
    // Zeros after a short curve only fill up its row.
    if (options_.cumulative && has_several_bids_ && *price == 0 && *amount == 0) return;
    if (options_.price_is_total && *price != 0) {
      if (*amount == 0) return skip_invalid(price_column, "price", "the total for a quantity of 0");
      *price /= *amount;  // Before any rounding, which must not raise the price.
    }
    add_bid(std::move(*price), lots_.copies(row_, *amount, "quantity"));
  }

  /// `flaw` says what is wrong with a number, and is null if the cell holds none.
  void skip_invalid(Count column, const char* role, const char* flaw) {
    if (flaw == nullptr) require_no_header();
    const bool is_quoted = table_.width(row_) == 1 && columns_.width > 1 && table_.is_delimited() &&
                           std::ranges::count(cell(0), reading_.source.delimiter) + 1 >= columns_.width;
    const std::string_view text = cell(is_quoted ? 0 : column);
    const auto cause = [&]() -> std::string {
      if (is_quoted) return "the whole line is in quotes, which makes it one cell";
      if (is_missing(text)) return fmt::format("the {} is missing", role);
      return fmt::format("the {} {} is {}", role, in_quotes(text), flaw == nullptr ? "not a number" : flaw);
    };
    if (!options_.skip_invalid) throw InputError(cause() + "; " + remedy_for(column));
    ++reading_.file.skipped;
    if (flaw != nullptr || is_missing(text)) return;
    if (skipped_text_.empty())
      skipped_text_ = "Rows with text for a number were skipped, first " + table_.place(row_) + ", where " +
                      cause() + ". Check that none is a bid or a heading.";
    if (text.find_first_of("0123456789") != std::string_view::npos) skipped_text_matters_ = true;
  }

  [[nodiscard]] const char* remedy_for(Count column) const {
    if (std::ranges::any_of(columns_.rows(), [&](Count row) { return is_number(table_.cell(row, column)); }))
      return "--skip-invalid skips such rows";
    if (columns_.width == 1 && split(table_.cell(table_.rows() - 1, 0), ' ').size() > 1)
      return "spaces do not part columns, which need a comma or a tab";
    return "no row has a number in that column";
  }

  Rational required(Count column, const char* role) {
    auto value = reading_.amounts.read(row_, column, role);
    if (value && *value >= 0) return std::move(*value);
    refuse("the {} {} is {}", role, in_quotes(cell(column)), value ? "negative" : "not a number");
  }

  void add_bid(Rational price, Count quantity) {
    if (!skipped_text_.empty()) skipped_text_matters_ = true;  // That text may have been a heading.
    const std::size_t number = book_for_row();
    Book& book = books_[number];
    book.rows.push_back({options_.lot == 1 ? std::move(price) : price * options_.lot, quantity});
    if (!is_plain_list_) reading_.row_of_bid[number].push_back(row_);
    if (columns_.bidder || columns_.budget || has_several_bids_) add_owner(book, owner_named_[number]);
    if (columns_.supply && !is_missing(cell(*columns_.supply))) {
      const Count supply = lots_.copies(row_, required(*columns_.supply, "supply"), "supply");
      if (std::exchange(book.supply, supply).value_or(supply) != supply)
        refuse("the supply differs from an earlier row's; see --each");
    }
    at(reading_.gave_a_bid, row_) = true;
  }

  std::size_t book_for_row() {
    if (!columns_.each && !books_.empty()) return 0;
    const std::string_view name = reading_.auction_of(row_);
    if (columns_.each && name.empty()) refuse("the --each column is empty");
    const auto [known, added] = book_named_.try_emplace(name_key(name), books_.size());
    if (added) {
      books_.push_back({.name = tidy_name(name)});
      if (!columns_.each && columns_.where.empty())
        reserve_long_list(books_[0].rows, static_cast<std::size_t>(table_.rows()));
      owner_named_.emplace_back();
      reading_.row_of_bid.emplace_back();
    }
    return known->second;
  }

  void add_owner(Book& book, std::unordered_map<std::string, Count>& owner_named) {
    // With no column of bidders each row is one, however many bids it has.
    const std::size_t number = book.owners.size() + (at(reading_.gave_a_bid, row_) ? 0 : 1);
    const std::string by_row = columns_.bidder ? "" : std::to_string(number);
    const std::string_view name = columns_.bidder ? cell(*columns_.bidder) : by_row;
    const auto [known, added] = owner_named.try_emplace(name_key(name), std::ssize(book.owners));
    if (known->first.empty()) refuse("the bidder is missing; --bidder-column none makes each row a bidder");
    if (added) book.owners.push_back({tidy_name(name), {}, columns_.quantity() || has_several_bids_});
    book.owner_of_row.push_back(known->second);
    if (!columns_.budget || is_missing(cell(*columns_.budget))) return;
    const Rational budget = required(*columns_.budget, "budget");
    if (std::exchange(at(book.owners, known->second).budget, budget).value_or(budget) != budget)
      throw InputError(in_quotes(name) + " has two different budgets");
  }

  /// A bidder with no budget in an auction has that of her other rows, if they give her just one.
  void carry_budgets(Book& book, const std::vector<Count>& row_of_bid) {
    for (std::size_t bid = 0; bid < book.rows.size(); ++bid) {
      Book::Owner& owner = at(book.owners, book.owner_of_row[bid]);
      if (owner.budget) continue;
      std::set<Rational>& budgets = budgets_of_[name_key(owner.id)];
      for (const Count row : std::exchange(budget_rows_of_[name_key(owner.id)], {}))
        at_row(row, [&] { budgets.insert(required(*columns_.budget, "budget")); });
      if (budgets.size() == 1) owner.budget = *budgets.begin();
      if (budgets.size() < 2 || std::exchange(has_doubted_a_budget_, true)) continue;
      reading_.source.doubts.push_back(
          fmt::format("The budget of {} is blank on {}, and her other budgets differ. Fill it in.",
                      in_quotes(owner.id), table_.place(row_of_bid[bid])));
    }
  }

  /// Of two rows with the same highest price, the later one stands.
  void keep_highest_rows(Book& book, std::vector<Count>& row_of_bid) {
    const std::vector<Level> bids = std::exchange(book.rows, {});
    const std::vector<Count> owners = std::exchange(book.owner_of_row, {});
    const std::vector<Count> rows = std::exchange(row_of_bid, {});
    std::map<Count, std::size_t> highest;
    for (std::size_t bid = 0; bid < bids.size(); ++bid) {
      std::size_t& best = highest.try_emplace(owners[bid], bid).first->second;
      if (bids[bid].price >= bids[best].price) best = bid;
    }
    for (std::size_t bid = 0; bid < bids.size(); ++bid) {
      if (rows[bid] == rows[highest[owners[bid]]]) {
        book.rows.push_back(bids[bid]);
        book.owner_of_row.push_back(owners[bid]);
        row_of_bid.push_back(rows[bid]);
      } else if (bid == 0 || rows[bid] != rows[bid - 1]) {
        ++reading_.outbid;
      }
    }
  }

  /// A row with no quantity is one of the file's units, unless a budget makes it any number of them.
  void count_units(Book& book, const std::vector<Count>& row_of_bid) {
    const bool needs_lots = !columns_.quantity() && options_.lot != 1;
    std::vector<Count> rows_of(needs_lots ? book.owners.size() : 0);
    for (std::size_t bid = 0; !rows_of.empty() && bid < book.rows.size(); ++bid)
      ++at(rows_of, book.owner_of_row[bid]);
    const auto is_endless = [&](Count owner) {
      return at(book.owners, owner).budget && !has_several_bids_ && at(rows_of, owner) == 1;
    };
    Count units = 0;
    for (std::size_t bid = 0; bid < book.rows.size(); ++bid) {
      at_row(row_of_bid[bid], [&] {
        if (needs_lots && (rows_of.empty() || !is_endless(book.owner_of_row[bid])))
          book.rows[bid].quantity = lots_.copies(row_, 1, "implied quantity");
        units += book.rows[bid].quantity;
        if (units > max_units)
          throw TooLarge("the bids come to more than 10^15 units; a larger --lot makes fewer");
      });
    }
  }

  Reading& reading_;
  const Table& table_ = reading_.source.table;
  const Columns& columns_ = reading_.columns;
  const ReadOptions& options_ = reading_.options;
  std::vector<Book>& books_ = reading_.file.books;
  std::set<Count> used_ = columns_.used();
  bool has_several_bids_ = columns_.prices.size() > 1;
  bool is_plain_list_ = used_.size() == 1 && options_.lot == 1;
  Lots lots_{table_, options_};
  Count row_ = 0;
  std::string skipped_text_;  // A note on the first text that was skipped.
  bool skipped_text_matters_ = false;
  std::unordered_map<std::string, std::size_t> book_named_;
  std::vector<std::unordered_map<std::string, Count>> owner_named_;     // For each book.
  std::unordered_map<std::string, std::vector<Count>> budget_rows_of_;  // Even those that --where drops.
  std::unordered_map<std::string, std::set<Rational>> budgets_of_;
  bool has_doubted_a_budget_ = false;
};

}  // namespace

void read_rows(Reading& reading) { RowReader(reading).read(); }

}  // namespace peakwait
