#pragma once

#include "peakwait/exact/chance.hpp"
#include "peakwait/prove/regions.hpp"
#include "peakwait/text/json.hpp"

// The agents of any mechanism. spec/any-mechanism.md describes them.

namespace peakwait {

/// A private number of one agent.
struct Number {
  std::string agent;
  std::string field;
  Rational low = 0;
  Rational high = 0;
  bool whole = false;
  bool may_rise = true;
  bool may_fall = true;

  [[nodiscard]] bool can_lie() const { return low < high && (may_rise || may_fall); }
  /// The nearest value that it can have, with no more digits than a JSON number keeps.
  [[nodiscard]] Rational fitted(const Rational& value) const;
  /// The same number, with the range of what she may report if this is the truth.
  [[nodiscard]] Number lies_from(const Rational& truth) const;
  [[nodiscard]] bool contains(const Rational& value) const {
    return low <= value && value <= high && (!whole || value.is_integer());
  }
};

/// True values and reports, each with an entry for every `Number`. If nobody lies, it is about the invariant.
struct Scenario {
  prove::Point truth;
  prove::Point reports = truth;
  std::optional<std::string> who = {};
  Seed seed = 0;
  std::optional<Rational> most_rounding = {};  ///< That of the audit which stored it.
};

// NOLINTNEXTLINE(bugprone-exception-escape): a null Json is made without throwing.
struct Types {
  Json given;  ///< By agent and field, with the public values.
  std::vector<Number> numbers = {};

  /// Throws `InputError`, as do the next two.
  static Types read(const Json& given);
  /// Those that a witness shows, where only the fields of its lie are known to be private.
  static Types shown_by(const Json& witness);
  [[nodiscard]] Scenario read_scenario(const Json& witness) const;

  /// With these values for the numbers.
  [[nodiscard]] Json filled(const prove::Point& values) const;
  [[nodiscard]] bool contains(const Scenario& scenario) const;
  /// The positions of the numbers about which each agent can lie. One who has none is left out.
  [[nodiscard]] std::vector<std::pair<std::string, std::vector<Count>>> liars() const;
};

/// Parses JSON whose numbers stay numbers, since a program gets them back as they came.
Json parse_types_json(std::string_view text);

}  // namespace peakwait
