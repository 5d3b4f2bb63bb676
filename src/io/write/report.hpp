#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "exact/rational.hpp"

namespace peakwait {

using Json = nlohmann::ordered_json;

/// A rational is a string in lowest terms.
inline void to_json(Json& json, const Rational& x) { json = x.str(); }

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// On one line. Bytes that are not UTF-8 are replaced, where the library would throw.
std::string one_line(const Json& json);

using TextRow = std::vector<std::string>;

/// The rows in aligned columns, a line each.
std::string aligned(const std::vector<TextRow>& rows, const std::string& indent = "");

/// "1 bid", "2 bids".
std::string counted(Count number, const std::string& noun);

}  // namespace peakwait
