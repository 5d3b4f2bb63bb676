#pragma once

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
};

/// The list that `--sheet` names, or else the only one that looks like the bids. Throws if several do.
JsonList list_of_bids(const Json& document, const ReadOptions& options);

/// In a record such as {"bidder": "A", "bids": [3, 1]}, her list. Null in any other.
const Json* own_bids_in(const Json& record);

}  // namespace peakwait
