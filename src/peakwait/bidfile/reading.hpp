#pragma once

#include "peakwait/bidfile/columns.hpp"
#include "peakwait/bidfile/source.hpp"

namespace peakwait {

/// Reads a table's numbers, and holds them to one decimal mark, one currency and one unit.
class Amounts {
 public:
  /// Without `--decimal`, the first number that can be read in only one way settles the mark. Throws if none
  /// does and it matters.
  Amounts(const Columns& columns, std::optional<DecimalMark> given, char delimiter);

  /// Of any sign, or nothing if the cell is no number. Throws with the cause, for the caller to add the row.
  std::optional<Rational> read(Count row, Count column, std::string_view role);
  /// The same for a cell that need not fit the others.
  [[nodiscard]] std::optional<Rational> glance(Count row, Count column) const {
    return value_under(mark_in(row, column), columns_.table.cell(row, column));
  }

  DecimalMark mark = DecimalMark::point;
  std::string settled_by;     ///< "--decimal" or a line. Empty if the point is only assumed.
  std::string currency_word;  ///< One that stood beside every price, and is no currency that we know.
  std::string unit_word;      ///< Likewise after every quantity, as in "10 MW".

 private:
  [[nodiscard]] DecimalMark mark_in(Count row, Count column) const {
    return columns_.table.holds_number(row, column) ? DecimalMark::point : mark;
  }
  bool is_on_every_amount(const std::string& word, Count column);

  const Columns& columns_;
  std::string currency_;
  std::map<Count, bool> has_one_word_;  // By column.
};

/// Turns amounts in the file's own unit into copies, and keeps account of those that are not whole.
class Lots {
 public:
  Lots(const Table& table, const ReadOptions& options) : table_(table), options_(options) {}

  /// Rounds down. Without `--round-down`, `finish` then refuses the file.
  Count copies(Count row, const Rational& amount, std::string_view role);
  /// A note of what was rounded down, if anything was. A refusal names a lot that suits every amount.
  [[nodiscard]] std::optional<std::string> finish(bool may_group_thousands) const;

 private:
  const Table& table_;
  const ReadOptions& options_;
  Rational finest_ = options_.lot.denominator();  // A denominator of the lot and of every fraction.
  std::optional<std::pair<Count, std::string>> first_fraction_;
  Count copies_ = 0;  // Of all the quantities, up to the limit.
  Rational dropped_;  // In the file's unit.
  Count rounded_ = 0;
  Count emptied_ = 0;
  bool rounded_a_supply_ = false;
};

/// Which bids make up one curve of demand.
enum class Curves { one, by_bidder, by_row };

/// A table on its way to being books.
struct Reading {
  Source& source;
  const ReadOptions& options;
  const Columns columns = find_columns(source.table, options);
  Amounts amounts{columns, options.decimal, source.delimiter};

  BidFile file = {};
  std::vector<bool> gave_a_bid = {};                ///< By row, even if `--keep highest` then left it out.
  std::vector<std::vector<Count>> row_of_bid = {};  ///< By book, unless the file is a plain list of prices.
  Curves curves = Curves::one;                      ///< If the quantities were cumulative.
  Count totals_skipped = 0;
  Count headers_skipped = 0;
  Count outbid = 0;  ///< Rows left out by `--keep highest`.

  [[nodiscard]] auto rows_of_bids() const {
    return columns.rows() | std::views::filter([this](Count row) { return at(gave_a_bid, row); });
  }
  /// Empty without `--each`.
  [[nodiscard]] std::string_view auction_of(Count row) const {
    return columns.each ? source.table.cell(row, *columns.each) : "";
  }
};

/// Turns the rows into books. Throws `InputError` with the row and the cause.
void read_rows(Reading& reading);

// A quantity is cumulative if it is the total demand at its price or higher, on its own curve.

/// Turns cumulative quantities into what each price adds. If they are not cumulative, throws with the rows.
void take_differences(Reading& reading);
/// Whether the quantity rises as the price falls, too steadily for chance.
bool looks_cumulative(const Reading& reading);

/// What a column that was not read seems to hold. Ids, remarks and the like are `nothing` that matters.
enum class Holds { nothing, bidders, sides, statuses, truths, units, auctions, times, amounts };

struct UnusedColumn {
  Count column = 0;
  std::string_view name = {};
  std::string subject = subject_of(name);
  std::vector<std::string_view> values = {};  ///< Those of the rows that gave a bid, in order of appearance.
  bool has_gaps = false;
  bool repeats = false;  ///< Some value stands on two rows of one auction.
  bool varies = false;   ///< Some auction has two values.
  bool is_time = false;  ///< Even if it comes in blocks, each of which may be an auction.
  Holds holds = Holds::nothing;

  /// Whether, as a side or a status, this value marks a row that is no bid.
  [[nodiscard]] bool rules_out(std::string_view value) const;
};

std::vector<UnusedColumn> unused_columns(const Reading& reading);

/// Throws with every doubt that could change an answer, each with the flag that settles it.
void require_no_doubt(const Reading& reading, const std::vector<UnusedColumn>& unused);

}  // namespace peakwait
