#pragma once

#include <map>

#include "peakwait/bidfile/dialect.hpp"

namespace peakwait {

/// Reads a table's numbers, and holds them to one decimal mark and one currency.
/// Each function throws `InputError` with the cause, for the caller to add the row.
class Amounts {
 public:
  Amounts(const Table& table, const Columns& columns, NumberStyle style)
      : table_(&table), columns_(&columns), style_(style) {}

  /// A price or a budget, of any sign. Nothing if the cell is no number.
  std::optional<Rational> money(Count row, Count column, const char* role);
  /// A quantity or a supply, of any sign and in the file's own unit. Nothing if the cell is no number.
  std::optional<Rational> number(Count row, Count column, const char* role);

  /// Whether the quantities that are not whole would all be so, if their point grouped thousands.
  [[nodiscard]] bool may_group_thousands() const {
    return may_group_thousands_ && style_.mark == DecimalMark::point && !style_.settled_at_line;
  }
  /// A word that stood beside every amount of money, and is no currency that we know.
  [[nodiscard]] std::string_view currency_word() const { return word_.value_or(""); }
  /// Likewise after every quantity, as in "10 MW".
  [[nodiscard]] std::string_view unit_word() const { return unit_.value_or(""); }

 private:
  std::optional<Rational> read(Count row, Count column, const char* role,
                               std::optional<std::string_view>& shared);
  bool is_on_every_amount(std::string_view word, Count column);
  void note_currency(std::string_view currency, std::string_view cell);

  const Table* table_;
  const Columns* columns_;
  NumberStyle style_;
  std::map<Count, bool> has_one_word_;  // By column.
  bool may_group_thousands_ = true;     // Whether every quantity with a point has three digits after it.
  std::string_view currency_;
  std::optional<std::string_view> word_;
  std::optional<std::string_view> unit_;
};

}  // namespace peakwait
