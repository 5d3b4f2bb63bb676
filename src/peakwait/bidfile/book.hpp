#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peakwait/engine/bidder.hpp"
#include "peakwait/fast/analysis.hpp"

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

  /// A bidder with a budget, one row and no quantity wants any number of copies. `up_to` caps her demand,
  /// which makes her another bidder: do not pass the supply.
  [[nodiscard]] std::vector<Bidder> bidders(std::optional<Count> up_to = {}) const;
  [[nodiscard]] bool has_budgets() const;
  /// All the bids within their budgets, or of a long list as many as decide the supplies up to `up_to`.
  /// It takes the rows, which may be millions.
  [[nodiscard]] LeadingBids leading_bids(std::optional<Count> up_to) &&;
  /// Those bids alone.
  [[nodiscard]] BidProfile profile(std::optional<Count> up_to) &&;
};

}  // namespace peakwait
