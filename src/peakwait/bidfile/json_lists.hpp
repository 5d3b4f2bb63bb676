#pragma once

#include "peakwait/bidfile/columns.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// A place in a JSON document that holds a bid for each of its items.
struct JsonList {
  enum class Shape {
    rows,     ///< A list of records, of lists or of prices.
    columns,  ///< An object with a list, or an object by row, for each column.
    depth,    ///< An exchange's bids, beside its asks. A row that is a list is a price and a quantity.
  };
  /// How sure it is that these are the bids. A plain list inside a record is no rival to the records.
  enum class Sign { is_a_field, sells, none, has_price, is_called_bids };

  std::string path;  ///< Such as "result.XBTUSD.bids", and empty for the whole document.
  const Json* items;
  Shape shape = Shape::rows;
  Sign sign = Sign::has_price;
  const Json* column_names = nullptr;
  const Json* asks = nullptr;
  std::vector<const Json*> around = {};  ///< The records that it lies in, from the outermost.
  /// Those of their fields that a flag names, and that so are columns of its bids.
  std::map<std::string, const Json*> inherited = {};
};

/// The lists that `--sheet` names, by their path or its end, or else those that look most like the bids.
/// Lists are never merged into one auction, so it throws unless `--each` and `--where` tell them apart.
std::vector<JsonList> lists_of_bids(const Json& document, const ReadOptions& options);

/// In a record such as {"bidder": "A", "bids": [3, 1]}, her list. Null in any other.
const Json* own_bids_in(const Json& record);

/// A plain value as a cell's text.
std::string cell_text(const Json& value);

}  // namespace peakwait
