#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peakwait/engine/bidder.hpp"
#include "peakwait/fast/analysis.hpp"

namespace peakwait {

/// Which mark starts the decimals. The other may then group thousands.
enum class DecimalMark : char { point = '.', comma = ',' };

/// What to do with a row labelled "Total".
enum class Totals { refuse, skip, keep };

/// A test of `--where`, which keeps the rows with this value, or else drops them.
struct RowTest {
  std::string column;
  std::string value;
  bool keeps = true;
};

/// How to read a bid file: the flags of `spec/bid-files.md`. A column is a name, a position from 1,
/// "none", or empty to look for a usual name. The price and the quantity may each be several, as "a,b".
struct ReadOptions {
  std::string price_column = {};
  std::string quantity_column = {};
  std::string bidder_column = {};
  std::string budget_column = {};
  std::string each_column = {};
  std::string supply_column = {};
  std::vector<RowTest> where = {};
  Rational lot = 1;
  std::optional<char> delimiter = {};
  std::optional<DecimalMark> decimal = {};
  Totals totals = Totals::refuse;
  bool skip_invalid = false;
  std::string encoding = {};
  std::string sheet = {};  ///< Or a file of an archive, or a list in JSON.
  bool keep_highest = false;
  bool cumulative = false;      ///< Each quantity is the total demand at its price or higher.
  bool price_is_total = false;  ///< The price is the amount for the whole quantity.
  bool round_down = false;      ///< A part of a lot is dropped, and not refused.
  bool keep_all = false;        ///< Bids that rise with time are each one more copy.
  bool as_is = false;           ///< No doubt refuses the file.
  bool asks_who_bids = true;  ///< Clear it if only the prices will be used, so that doubts about names pass.
};

/// The bids of one auction as they were given, row by row.
struct Book {
  struct Owner {
    std::string id;
    std::optional<Rational> budget = {};
    bool gave_quantity = false;
  };

  std::vector<Level> rows = {};
  /// Who bid each row, as a position in `owners`. Empty if each row is a bidder of its own, named by its
  /// number.
  std::vector<Count> owner_of_row = {};
  std::vector<Owner> owners = {};

  std::string name = {};             ///< Its value in the `--each` column.
  std::optional<Count> supply = {};  ///< From `--supply-column`.

  /// A bidder with a budget, one row and no quantity wants any number of copies.
  [[nodiscard]] std::vector<Bidder> bidders() const;
  [[nodiscard]] bool has_budgets() const;
  /// All the bids within their budgets, or of a long list as many as decide the supplies up to `up_to`.
  /// It takes the rows, which may be millions.
  [[nodiscard]] LeadingBids leading_bids(std::optional<Count> up_to) &&;
};

struct BidFile {
  std::vector<Book> books;              ///< One, or with `--each` one for each value, in order of appearance.
  std::string how_read;                 ///< One line that says every choice made.
  Count skipped = 0;                    ///< Rows left out by `--skip-invalid`.
  std::vector<std::string> notes = {};  ///< A guessed encoding, and what a flag dropped.
  std::vector<std::string> unused = {};  ///< The columns that were not used, by name or as "column 3".
};

/// Reads a bid file's bytes. Throws `InputError` with the line and the cause, or with every doubt that
/// could change an answer.
BidFile read_bid_file(std::string bytes, const ReadOptions& options = {});

}  // namespace peakwait
