#pragma once

#include "peakwait/bidfile/dialect.hpp"

namespace peakwait {

/// Reads a table's numbers, and holds them to one decimal mark, one currency and one size of lot.
/// Each function throws `InputError` with the cause, for the caller to add the row.
class Amounts {
 public:
  Amounts(const Table& table, NumberStyle style, const Rational& lot)
      : table_(&table), style_(style), lot_(lot), finest_(lot.denominator()) {}

  /// A price or a budget, of any sign. Nothing if the cell is no number.
  std::optional<Rational> money(Count row, Count column, const char* role);
  /// A quantity or a supply, of any sign and in the file's own unit. Nothing if the cell is no number.
  std::optional<Rational> number(Count row, Count column, const char* role);
  /// That as a number of copies. One that is not whole counts as 0, until `require_whole_copies`.
  Count copies(Count row, const Rational& in_file_units, const char* role);

  /// Throws for the first quantity that was not whole, and names a lot that suits all of them.
  void require_whole_copies() const;
  /// A word that stood beside every amount of money, and is no currency that we know.
  [[nodiscard]] std::string_view currency_word() const { return word_.value_or(""); }
  /// Likewise after every quantity, as in "10 MW".
  [[nodiscard]] std::string_view unit_word() const { return unit_.value_or(""); }

 private:
  std::optional<Rational> read(Count row, Count column, const char* role,
                               std::optional<std::string_view>& shared);
  void note_currency(std::string_view currency, std::string_view cell);

  const Table* table_;
  NumberStyle style_;
  Rational lot_;
  Rational finest_;  // A common denominator of the lot and of the quantities that it does not divide.
  std::optional<std::pair<Count, std::string>> first_fraction_;
  bool may_group_thousands_ = true;  // Whether every quantity with a point has three digits after it.
  std::string_view currency_;
  std::optional<std::string_view> word_;
  std::optional<std::string_view> unit_;
  Count whole_copies_ = 0;  // With the next, the sum of the quantities so far.
  Rational other_copies_;
};

}  // namespace peakwait
