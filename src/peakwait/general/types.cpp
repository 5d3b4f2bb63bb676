#include "peakwait/general/types.hpp"

#include <algorithm>

#include "peakwait/examples/price_range.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// A JSON number stands for the decimal that it is printed as.
Rational exactly(const Json& value, const std::string& what) {
  return as_rational(value.is_number_float() ? Json(value.dump()) : value, what);
}

/// A JSON number where that loses nothing, and otherwise a fraction.
Json number_json(const Rational& value) {
  if (value.is_integer() && abs(value) <= max_units) return value.to_count();
  const Json near = value.to_double();
  return abs(value) < power(10, 50) && abs(value) > power(10, -50) && exactly(near, "a number") == value
             ? near
             : Json(value);
}

Number read_number(const std::string& agent, const std::string& field, const Json& range) try {
  Number number{agent, field};
  number.low = exactly(member(range, "low"), "low");
  number.high = exactly(member(range, "high"), "high");
  for (const auto& [name, value] : range.items()) {
    if (name == "whole" && value.is_boolean()) {
      number.whole = value;
    } else if (name == "lies" && (value == "any" || value == "up" || value == "down" || value == "none")) {
      number.may_rise = value == "any" || value == "up";
      number.may_fall = value == "any" || value == "down";
    } else if (name != "low" && name != "high") {
      throw InputError("it takes low, high, whole (true or false) and lies (any, up, down or none)");
    }
  }
  if (number.whole) std::tie(number.low, number.high) = std::pair(number.low.ceil(), number.high.floor());
  if (number.low > number.high) throw InputError("its range is empty");
  return number;
} catch (const InputError& error) {
  throw InputError("the number " + in_quotes(field) + " of " + in_quotes(agent) + ": " + error.what());
}

}  // namespace

Rational Number::fitted(const Rational& value) const {
  if (value <= low || value >= high || value == 0) return std::clamp(value, low, high);
  const Rational scale = whole ? 1 : power(10, 14) / decade_of(abs(value));
  return std::clamp(round_down(value + 1 / (2 * scale), scale), low, high);
}

Number Number::lies_from(const Rational& truth) const {
  return {agent, field, may_fall ? low : truth, may_rise ? high : truth, whole};
}

Types Types::read(const Json& given) {
  if (!given.is_object() || given.empty())
    throw InputError("the types should name at least one agent, each with her fields");
  Types types{given};
  for (const auto& [agent, fields] : given.items()) {
    if (!fields.is_object())
      throw InputError("the type of " + in_quotes(agent) + " should be an object, by field");
    for (const auto& [field, value] : fields.items()) {
      if (value.is_object() && value.contains("number"))
        types.numbers.push_back(read_number(agent, field, value["number"]));
    }
  }
  return types;
}

Types Types::shown_by(const Json& witness) {
  Types types{read(member(witness, "types")).given};
  if (witness.value("who", Json()).is_null()) return types;
  const std::string& who = as_text(witness["who"], "who");
  for (const auto& [field, value] : member(witness, "report").items()) {
    const Json& truth = member(member(types.given, who), field);
    if (truth == value) continue;
    const std::array both = {exactly(truth, field), exactly(value, field)};
    types.numbers.push_back({who, field, std::ranges::min(both), std::ranges::max(both)});
  }
  return types;
}

Scenario Types::read_scenario(const Json& witness) const {
  if (witness.value("version", Json()) != 5)
    throw InputError("this is no witness of a mechanism with types, or one of a later release");
  Scenario scenario{};
  if (!witness.value("who", Json()).is_null()) scenario.who = as_text(witness["who"], "who");
  scenario.seed = static_cast<Seed>(as_count(member(witness, "seed"), "seed"));
  if (witness.contains("most_rounding"))
    scenario.most_rounding = abs(exactly(witness["most_rounding"], "most_rounding"));
  for (const Number& each : numbers) {
    const Json& truth = member(member(witness, "types"), each.agent);
    scenario.truth.push_back(exactly(member(truth, each.field), each.field));
    scenario.reports.push_back(exactly(
        member(each.agent == scenario.who ? member(witness, "report") : truth, each.field), each.field));
  }
  if (member(witness, "types").size() != given.size() || !contains(scenario))
    throw InputError("the witness is not within these types");
  return scenario;
}

Json Types::filled(const prove::Point& values) const {
  Json types = given;
  for (std::size_t k = 0; k < numbers.size(); ++k)
    types[numbers[k].agent][numbers[k].field] = number_json(values[k]);
  return types;
}

bool Types::contains(const Scenario& scenario) const {
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (!numbers[k].contains(scenario.truth[k]) ||
        !numbers[k].lies_from(scenario.truth[k]).contains(scenario.reports[k]))
      return false;
  }
  return scenario.who.has_value() == (scenario.reports != scenario.truth);
}

std::vector<std::pair<std::string, std::vector<Count>>> Types::liars() const {
  std::vector<std::pair<std::string, std::vector<Count>>> all;
  for (Count k = 0; k < std::ssize(numbers); ++k) {
    if (!at(numbers, k).can_lie()) continue;
    if (all.empty() || all.back().first != at(numbers, k).agent)
      all.emplace_back(at(numbers, k).agent, std::vector<Count>());
    all.back().second.push_back(k);
  }
  return all;
}

Json parse_types_json(std::string_view text) {
  parse_json(text);  // It has our limits and messages.
  Json json = Json::parse(text, nullptr, false);
  if (json.is_discarded()) throw InputError("a number in it is too large");
  return json;
}

}  // namespace peakwait
