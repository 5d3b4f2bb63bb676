#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peakwait/exact/rational.hpp"

namespace peakwait {

/// Which mark starts the decimals. The other may then group thousands.
enum class DecimalMark : char { point = '.', comma = ',' };

/// What to do with a row labelled "Total".
enum class Totals { refuse, skip, keep };

/// How to read a bid file: the flags of `spec/bid-files.md`. A column is a name, a position from 1,
/// "none", or empty to look for a usual name. The price and the quantity may each be several, as "a,b".
struct ReadOptions {
  std::string price_column = {};
  std::string quantity_column = {};
  std::string bidder_column = {};
  std::string budget_column = {};
  std::string each_column = {};
  std::string supply_column = {};
  std::vector<std::pair<std::string, std::string>> where = {};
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
  std::vector<std::pair<std::string, std::string>> where_not = {};
};

}  // namespace peakwait
