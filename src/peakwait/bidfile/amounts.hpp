#pragma once

#include <map>

#include "peakwait/bidfile/columns.hpp"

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
  [[nodiscard]] std::optional<Rational> glance(Count row, Count column) const;

  DecimalMark mark = DecimalMark::point;
  std::string settled_by;     ///< "--decimal" or a line. Empty if the point is only assumed.
  std::string currency_word;  ///< One that stood beside every price, and is no currency that we know.
  std::string unit_word;      ///< Likewise after every quantity, as in "10 MW".

 private:
  [[nodiscard]] DecimalMark mark_in(Count row, Count column) const;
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
  Rational finest_ =
      options_.lot.denominator();  // Common to the lot and the amounts that it does not divide.
  std::optional<std::pair<Count, std::string>> first_fraction_;
  Count copies_ = 0;  // Of all the quantities, up to the limit.
  Rational dropped_;  // In the file's unit.
  Count rounded_ = 0;
  Count emptied_ = 0;
  bool rounded_a_supply_ = false;
};

}  // namespace peakwait
