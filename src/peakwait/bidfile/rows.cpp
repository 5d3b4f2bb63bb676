#include "peakwait/bidfile/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <unordered_map>

#include "peakwait/bidfile/amounts.hpp"
#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/cumulative.hpp"
#include "peakwait/bidfile/header_row.hpp"
#include "peakwait/bidfile/hints.hpp"
#include "peakwait/bidfile/lots.hpp"
#include "peakwait/support/long_list.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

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

void require_flags_fit(const Columns& columns, const ReadOptions& options) {
  if (options.keep_highest && !columns.bidder)
    throw InputError("--keep highest needs to know whose each row is; name the column with --bidder-column");
  if (options.cumulative && options.price_is_total)
    throw InputError(
        "--price-is-total cannot go with --cumulative, since the total could be the quantity at one "
        "price or a running sum; use a column of prices for one unit");
  if ((options.cumulative || options.price_is_total) && !columns.quantity)
    throw InputError(fmt::format("{} needs the quantities; name their column with --quantity-column",
                                 options.cumulative ? "--cumulative" : "--price-is-total"));
}

class RowReader {
 public:
  RowReader(const Source& source, const Columns& columns, NumberStyle style, const ReadOptions& options)
      : source_(source),
        table_(source.table),
        columns_(columns),
        options_(options),
        amounts_(table_, columns, style),
        lots_(table_, options),
        bids_(columns.bids()),
        used_(columns.used()) {
    read_.is_kept.resize(static_cast<std::size_t>(table_.rows()));
  }

  RowsRead read() {
    row_ = columns_.header_row.value_or(0);
    if (columns_.header_row) at_row([&] { require_calculated(columns_.price); });
    for (row_ = columns_.first_row; row_ < table_.rows(); ++row_) at_row([&] { read_row(); });
    if (!budget_rows_of_.empty()) carry_budgets();
    if (books().empty() && columns_.where.size() + columns_.where_not.size() > 0 && read_.file.skipped == 0)
      refuse_where(table_, columns_);
    if (books().empty())
      throw InputError(read_.file.skipped > 0 ? "it has no bids, since every row was skipped"
                                              : "it has no bids");
    read_.curves = curves_of(columns_, books());
    if (options_.cumulative) take_differences_in_books();
    for (Count book = 0; book < std::ssize(books()); ++book) {
      if (options_.keep_highest) keep_highest_rows(book);
      if (counts_rows_in_lots()) count_rows_in_lots(book);
    }
    lots_.require_whole(amounts_.may_group_thousands());
    if (const auto note = lots_.note()) read_.file.notes.push_back(*note);
    read_.currency_word = amounts_.currency_word();
    read_.unit_word = amounts_.unit_word();
    if (skipped_text_matters_) read_.file.notes.push_back(skipped_text_);
    return std::move(read_);
  }

 private:
  /// What is remembered about a book while it is read.
  struct Ledger {
    Count units = 0;
    std::unordered_map<std::string, Count> owner_named = {};
  };

  std::vector<Book>& books() { return read_.file.books; }
  [[nodiscard]] std::string_view cell(Count column) const { return table_.cell(row_, column); }

  template <class Work>
  void at_row(const Work& work) try {
    work();
  } catch (const InputError& error) {
    throw table_.fault(row_, error.what());
  }

  void read_row() {
    if (repeats_the_header(table_, columns_, row_)) return void(++read_.headers_skipped);
    if (columns_.bidder && columns_.budget && !is_missing(cell(*columns_.budget)))
      budget_rows_of_[name_key(cell(*columns_.bidder))].push_back(row_);
    for (const auto& test : columns_.where) require_calculated(test.first);
    const bool wanted = matches_where(table_, columns_, row_);
    if (table_.width(row_) > columns_.width && (wanted || !where_picks_a_table(table_, columns_))) {
      refuse_another_table(table_, columns_, row_);
      refuse_wide_row(table_, columns_, row_);
    }
    if (!wanted || skips_as_totals()) return;
    for (const Count column : used_) require_calculated(column);
    for (const auto& [price, quantity] : bids_) {
      // Where a row has room for several bids, a bidder need not use it all.
      const bool unused = bids_.size() > 1 && is_missing(cell(price)) &&
                          (!quantity || is_missing(cell(*quantity)) || cell(*quantity) == "0");
      if (!unused) read_bid(price, quantity);
    }
  }

  void read_bid(Count price_column, std::optional<Count> quantity_column) {
    auto price = is_missing(cell(price_column)) ? std::nullopt : amounts_.money(row_, price_column, "price");
    if (!price || *price < 0) return skip_invalid(price_column, "price", price ? "negative" : nullptr);
    if (!quantity_column) return add_bid(std::move(*price), 1);
    const auto amount = amounts_.number(row_, *quantity_column, "quantity");
    if (!amount || *amount < 0)
      return skip_invalid(*quantity_column, "quantity", amount ? "negative" : nullptr);
    // Zeros after a short curve only fill up its row.
    if (options_.cumulative && bids_.size() > 1 && *price == 0 && *amount == 0) return;
    if (options_.price_is_total && *price != 0) {
      if (*amount == 0) return skip_invalid(price_column, "price", "the total for a quantity of 0");
      *price /= *amount;  // Before any rounding, which must not raise the price.
    }
    add_bid(std::move(*price), lots_.of_quantity(row_, *amount));
  }

  void add_bid(Rational price, Count quantity) {
    // The text above may have been a heading, such as "Asks".
    skipped_text_matters_ = skipped_text_matters_ || !skipped_text_.empty();
    const Count number = book_for_row();
    Book& book = at(books(), number);
    if (!options_.cumulative) add_units(at(ledgers_, number), quantity);
    book.rows.push_back({options_.lot == 1 ? std::move(price) : price * options_.lot, quantity});
    if (options_.keep_highest || options_.cumulative || bids_.size() > 1 || columns_.budget ||
        counts_rows_in_lots())
      at(read_.row_of_bid, number).push_back(row_);
    if (columns_.bidder || columns_.budget || bids_.size() > 1) add_owner(number);
    if (columns_.supply && !is_missing(cell(*columns_.supply))) add_supply(book);
    at(read_.is_kept, row_) = true;
  }

  void require_calculated(Count column) const {
    if (table_.is_delimited() || cell(column) != uncalculated_formula) return;
    throw InputError(
        fmt::format("column {} has {}, or with only a placeholder; open the workbook in a spreadsheet, "
                    "recalculate it and save it first",
                    column + 1, uncalculated_formula));
  }

  /// `flaw` says what is wrong with a number, and is null if the cell holds none.
  void skip_invalid(Count column, const char* role, const char* flaw) {
    const bool is_quoted = table_.width(row_) == 1 && columns_.width > 1 && source_.delimiter &&
                           std::ranges::count(cell(0), *source_.delimiter) + 1 >= columns_.width;
    const bool is_text = flaw == nullptr && (is_quoted || !is_missing(cell(column)));
    if (flaw == nullptr) refuse_another_table(table_, columns_, row_);
    const auto cause = [&] {
      if (is_quoted) return fmt::format("the whole line is in quotes, which makes it one cell");
      if (!is_text && flaw == nullptr) return fmt::format("the {} is missing", role);
      return fmt::format("the {} {} is {}", role, in_quotes(cell(column)), is_text ? "not a number" : flaw);
    };
    if (!options_.skip_invalid) throw InputError(cause() + offer_to_skip(table_, columns_, column));
    ++read_.file.skipped;
    if (!is_text) return;
    if (skipped_text_.empty())
      skipped_text_ = fmt::format(
          "Rows with text for a number were skipped, first {}, where {}. Check that none is a bid or a "
          "heading.",
          table_.place(table_.line(row_)), cause());
    skipped_text_matters_ =
        skipped_text_matters_ ||
        cell(is_quoted ? 0 : column).find_first_of("0123456789") != std::string_view::npos;
  }

  /// A bidder with no budget in an auction has the one that the rest of the file gives her, if it gives just
  /// one.
  void carry_budgets() {
    std::unordered_map<std::string, std::set<Rational>> budgets_of;
    for (std::size_t number = 0; number < books().size(); ++number) {
      Book& book = books()[number];
      for (std::size_t bid = 0; bid < book.rows.size(); ++bid) {
        Book::Owner& owner = at(book.owners, book.owner_of_row[bid]);
        if (owner.budget) continue;
        const auto [budgets, is_new] = budgets_of.try_emplace(name_key(owner.id));
        for (const Count row : std::exchange(budget_rows_of_[budgets->first], {})) {
          row_ = row;
          at_row([&, &found = budgets->second] { found.insert(read_budget()); });
        }
        if (budgets->second.size() == 1) owner.budget = *budgets->second.begin();
        if (budgets->second.size() < 2 || !read_.doubts.empty()) continue;
        read_.doubts.push_back(
            fmt::format("The budget of {} is blank on {}, and her other rows have different budgets. Fill it "
                        "in; as it is, she has none there.",
                        in_quotes(owner.id), table_.place(table_.line(read_.row_of_bid[number][bid]))));
      }
    }
  }

  [[nodiscard]] bool counts_rows_in_lots() const { return !columns_.quantity && options_.lot != 1; }

  /// A row with no quantity is one of the file's units, unless a budget makes it any number of them.
  void count_rows_in_lots(Count number) {
    Book& book = at(books(), number);
    std::vector<Count> rows_of(book.owners.size());
    for (const Count owner : book.owner_of_row) ++at(rows_of, owner);
    Ledger ledger;
    for (std::size_t bid = 0; bid < book.rows.size(); ++bid) {
      const Book::Owner* owner = book.owners.empty() ? nullptr : &at(book.owners, book.owner_of_row[bid]);
      if (owner != nullptr && owner->budget && !owner->gave_quantity &&
          at(rows_of, book.owner_of_row[bid]) == 1)
        continue;
      row_ = at(read_.row_of_bid, number)[bid];
      at_row([&] {
        add_units(ledger, book.rows[bid].quantity = lots_.of_quantity(row_, 1, "implied quantity"));
      });
    }
  }

  void take_differences_in_books() {
    const auto has_several_bidders = [](const Book& book) { return book.owners.size() > 1; };
    if (read_.curves == Curves::by_bidder && options_.bidder_column.empty() &&
        std::ranges::any_of(books(), has_several_bidders) && is_cumulative(read_, Curves::one)) {
      read_.doubts.push_back(
          fmt::format("Each bidder's rows may be her own curve, but all the rows also fit one curve. Give "
                      "--bidder-column {} for the "
                      "first, or --bidder-column none for the second.",
                      shell_word(column_for_flag(table_, columns_, *columns_.bidder))));
    }
    take_differences(read_, table_);
    for (Count number = 0; number < std::ssize(books()); ++number) {
      for (const Level& bid : at(books(), number).rows) add_units(at(ledgers_, number), bid.quantity);
    }
  }

  static void add_units(Ledger& ledger, Count units) {
    ledger.units += units;
    if (ledger.units > max_units)
      throw TooLarge("the bids come to more than 10^15 units; a larger --lot makes fewer");
  }

  /// Why the row seems to sum up others. Empty if it does not.
  [[nodiscard]] std::string sign_of_totals() const {
    for (Count column = 0; column < table_.width(row_); ++column) {
      if (is_totals_label(cell(column), column == 0 || column == columns_.bidder))
        return in_quotes(cell(column)) + " looks like a totals row";
    }
    for (auto [each, end] = source_.totals.equal_range(table_.line(row_)); each != end; ++each) {
      const auto covers = [&range = each->second](Count column) {
        return range.first <= column && column <= range.second;
      };
      const auto is_in_it = [&](const Columns::Bid& bid) {
        return covers(bid.price) || covers(bid.quantity.value_or(-1));
      };
      if (std::ranges::any_of(bids_, is_in_it)) return "the workbook has this as a totals row";
    }
    return {};
  }

  bool skips_as_totals() {
    const std::string sign = options_.totals == Totals::keep ? std::string() : sign_of_totals();
    if (sign.empty()) return false;
    if (options_.totals == Totals::refuse)
      throw InputError(sign + "; pass --totals skip, or --totals keep if it is a bid");
    ++read_.totals_skipped;
    return true;
  }

  [[nodiscard]] Rational not_negative(std::optional<Rational> value, Count column, const char* role) const {
    if (value && *value >= 0) return std::move(*value);
    throw InputError(
        fmt::format("the {} {} is {}", role, in_quotes(cell(column)), value ? "negative" : "not a number"));
  }

  Rational read_budget() {
    return not_negative(amounts_.money(row_, *columns_.budget, "budget"), *columns_.budget, "budget");
  }

  void add_supply(Book& book) {
    const Rational amount =
        not_negative(amounts_.number(row_, *columns_.supply, "supply"), *columns_.supply, "supply");
    const Count supply = lots_.of_supply(row_, amount);
    if (book.supply.value_or(supply) != supply)
      throw InputError("the supply differs from an earlier row's; see --each");
    book.supply = supply;
  }

  Count book_for_row() {
    if (!columns_.each && !books().empty()) return 0;
    const std::string_view name = columns_.each ? cell(*columns_.each) : "";
    if (columns_.each && name.empty()) throw InputError("the --each column is empty");
    const auto [known, added] = book_named_.try_emplace(name_key(name), std::ssize(books()));
    if (added) {
      books().push_back({.name = tidy_name(name)});
      if (!columns_.each && columns_.where.empty())
        reserve_long_list(books()[0].rows, static_cast<std::size_t>(table_.rows()));
      ledgers_.emplace_back();
      read_.row_of_bid.emplace_back();
    }
    return known->second;
  }

  void add_owner(Count book_number) {
    Book& book = at(books(), book_number);
    // With no column of bidders each row is one, however many bids it has.
    const std::string by_row = std::to_string(book.owners.size() + (at(read_.is_kept, row_) ? 0 : 1));
    const std::string_view name = columns_.bidder ? cell(*columns_.bidder) : by_row;
    const std::string key = name_key(name);
    if (key.empty()) throw InputError("the bidder is missing; --bidder-column none makes each row a bidder");
    const auto [known, added] =
        at(ledgers_, book_number).owner_named.try_emplace(key, std::ssize(book.owners));
    if (added)
      book.owners.push_back({.id = tidy_name(name), .gave_quantity = columns_.quantity || bids_.size() > 1});
    book.owner_of_row.push_back(known->second);
    if (!columns_.budget) return;
    if (!is_missing(cell(*columns_.budget))) {
      const Rational budget = read_budget();
      auto& recorded = at(book.owners, known->second).budget;
      if (recorded.value_or(budget) != budget)
        throw InputError(fmt::format("{} has two different budgets", in_quotes(name)));
      recorded = budget;
    }
  }

  /// Of two rows with the same highest price, the later one stands.
  void keep_highest_rows(Count number) {
    Book& book = at(books(), number);
    const std::vector<Count> row_of_bid = std::exchange(at(read_.row_of_bid, number), {});
    std::map<Count, std::size_t> highest;
    for (std::size_t bid = 0; bid < book.rows.size(); ++bid) {
      std::size_t& best = highest.try_emplace(book.owner_of_row[bid], bid).first->second;
      if (book.rows[bid].price >= book.rows[best].price) best = bid;
    }
    const std::vector<Level> bids = std::exchange(book.rows, {});
    const std::vector<Count> owners = std::exchange(book.owner_of_row, {});
    for (std::size_t bid = 0; bid < bids.size(); ++bid) {
      if (row_of_bid[bid] == row_of_bid[highest[owners[bid]]]) {
        book.rows.push_back(bids[bid]);
        book.owner_of_row.push_back(owners[bid]);
        at(read_.row_of_bid, number).push_back(row_of_bid[bid]);
      } else if (bid == 0 || row_of_bid[bid] != row_of_bid[bid - 1]) {
        ++read_.outbid;
      }
    }
  }

  const Source& source_;
  const Table& table_;
  const Columns& columns_;
  const ReadOptions& options_;
  Amounts amounts_;
  Lots lots_;
  std::vector<Columns::Bid> bids_;
  std::vector<Count> used_;
  std::string skipped_text_;  // A note on the first text that was skipped.
  bool skipped_text_matters_ = false;
  Count row_ = 0;
  RowsRead read_;
  std::vector<Ledger> ledgers_;
  std::unordered_map<std::string, Count> book_named_;
  std::unordered_map<std::string, std::vector<Count>> budget_rows_of_;  // Even those that --where drops.
};

}  // namespace

RowsRead read_rows(const Source& source, const Columns& columns, NumberStyle style,
                   const ReadOptions& options) {
  require_flags_fit(columns, options);
  return RowReader(source, columns, style, options).read();
}

}  // namespace peakwait
