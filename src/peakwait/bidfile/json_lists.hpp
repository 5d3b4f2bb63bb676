#pragma once

#include <map>

#include "peakwait/bidfile/options.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// A place in a JSON document that holds a bid for each of its items.
struct JsonList {
  std::string path;  ///< Such as "result.XBTUSD.bids", and empty for the whole document.
  const Json* items;
  enum class Shape {
    rows,     ///< A list of records, of lists or of prices.
    columns,  ///< An object with a list, or an object by row, for each column.
    depth,    ///< An exchange's bids, beside its asks. A row that is a list is a price and a quantity.
  } shape;
  const Json* column_names = nullptr;
  const Json* asks = nullptr;
  std::vector<const Json*> around = {};  ///< The records that it lies in, from the outermost.
  /// Those of their fields that a flag names, and that so are columns of its bids.
  std::map<std::string, const Json*> inherited = {};
};

/// The lists that `--sheet` names, by their path or its end, or else those that look most like the bids.
std::vector<JsonList> lists_of_bids(const Json& document, const ReadOptions& options);

/// For a message, with the one that is nearest to `wanted`.
std::string paths_of(const std::vector<JsonList>& lists, std::string_view wanted = "");
/// Its path without the positions in it, and so the same for one field of several records.
std::string field_path(const JsonList& list);

/// In a record such as {"bidder": "A", "bids": [3, 1]}, her list. Null in any other.
const Json* own_bids_in(const Json& record);

}  // namespace peakwait
