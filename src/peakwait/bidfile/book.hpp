#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peakwait/paper/bidder.hpp"

namespace peakwait {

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

  /// A bidder with a budget, one row and no quantity wants any number of copies, so she needs the supply.
  [[nodiscard]] std::vector<Bidder> bidders(std::optional<Count> up_to) const;
  /// All the bids, within their budgets. It takes the rows, which may be millions.
  [[nodiscard]] BidProfile profile(std::optional<Count> up_to) &&;
};

}  // namespace peakwait
