#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <string>

#include "peakwait/exact/rational.hpp"

namespace peakwait {

using Json = nlohmann::ordered_json;

inline constexpr Count max_json_depth = 32;

/// A rational is a string in lowest terms.
inline void to_json(Json& json, const Rational& x) { json = x.str(); }

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// Adds a member whose name is known to be new. The library's own way searches the object each time.
void append_member(Json& object, const std::string& name, Json value);

/// On one line, in ASCII. Bytes that are not UTF-8 are replaced, where the library would throw.
std::string one_line(const Json& json);

/// Parses JSON. A number that is not a plain integer becomes a string of its own text, and so is never
/// rounded. Throws `InputError` for bad syntax, a repeated name, or nesting past `max_json_depth`.
Json parse_json(std::string_view text);

/// The same, and it lists the top-level members that hold a JSON number other than 0, at any depth.
Json parse_json(std::string_view text, std::set<std::string>& members_with_numbers);

/// The same, but such a number stays apart from the strings, as a binary value that `number_text` reads.
Json parse_json_keeping_numbers(std::string_view text);
/// The text of a number, of either kind. Nothing for any other value.
std::optional<std::string> number_text(const Json& value);

// Each of these throws `InputError`, naming `what`, if the value is not as it should be.
const Json& member(const Json& object, std::string_view name);
const Json& as_array(const Json& value, std::string_view what);
const std::string& as_text(const Json& value, std::string_view what);
/// A decimal string, a fraction string or a number, of any sign.
Rational as_rational(const Json& value, const std::string& what, Count digit_limit = 1000);
Count as_count(const Json& value, const std::string& what);

}  // namespace peakwait
