#pragma once

#include "peakwait/bidfile/options.hpp"
#include "peakwait/bidfile/table.hpp"

namespace peakwait {

/// Turns amounts in the file's own unit into copies, and keeps account of those that are not whole.
class Lots {
 public:
  Lots(const Table& table, const ReadOptions& options)
      : table_(&table), options_(&options), finest_(options.lot.denominator()) {}

  // Each rounds down. Without `--round-down`, `require_whole` then refuses the file.
  Count of_quantity(Count row, const Rational& amount, const char* role = "quantity");
  Count of_supply(Count row, const Rational& amount);

  /// Throws for the first amount that was not whole, and names a lot that suits all of them.
  void require_whole(bool may_group_thousands) const;
  /// What was rounded down, if anything was.
  [[nodiscard]] std::optional<std::string> note() const;

 private:
  Count copies(Count row, const Rational& amount, const char* role);

  const Table* table_;
  const ReadOptions* options_;
  Rational finest_;  // A common denominator of the lot and of the amounts that it does not divide.
  std::optional<std::pair<Count, std::string>> first_fraction_;
  Count copies_ = 0;  // Of all the quantities, up to the limit.
  Rational dropped_;  // In the file's unit.
  Count rounded_ = 0;
  Count emptied_ = 0;
  bool rounded_a_supply_ = false;
};

}  // namespace peakwait
