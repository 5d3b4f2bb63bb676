#pragma once

#include "peakwait/bidfile/reading.hpp"

namespace peakwait {

/// What a column that was not read seems to hold. Ids, remarks and the like are `nothing` that matters.
enum class Holds { nothing, bidders, sides, statuses, truths, auctions, times, amounts };

struct UnusedColumn {
  Count column = 0;
  std::string_view name = {};
  std::string subject = {};                   ///< "user" for "User", "user_id" and "User name".
  std::vector<std::string_view> values = {};  ///< Those of the rows that gave a bid, in order of appearance.
  bool has_gaps = false;
  bool repeats = false;       ///< Some value stands on two rows of one auction.
  bool varies = false;        ///< Some auction has two values.
  bool is_in_blocks = false;  ///< The rows of each value are together, and are several.
  Holds holds = Holds::nothing;

  /// Whether, as a side or a status, this value marks a row that is no bid.
  [[nodiscard]] bool rules_out(std::string_view value) const;
};

std::vector<UnusedColumn> unused_columns(const TableReading& reading);

}  // namespace peakwait
