#pragma once

#include "traced.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace traced {

/// Prices at which a contract or a property is false.
struct Counterexample : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One part of a theorem.
inline void holds(bool is_true, const char* property) {
  if (!is_true) throw std::logic_error(property);
}

/// The real variables of a theorem, and what it assumes of them.
class Domain {
 public:
  /// Adds NAME_1 ≥ NAME_2 ≥ … ≥ NAME_n, of which the last has one of these signs.
  Domain& falling(const std::string& name, Count n, prove::Signs last) {
    for (Count l = 1; l <= n; ++l) {
      const prove::Form form = add(fmt::format("{}_{}", name, l));
      const prove::Form next = prove::Form::variable(std::ssize(names_));
      assumed_.push_back(l < n ? prove::Condition{form - next, prove::at_least_zero}
                               : prove::Condition{form, last});
    }
    return *this;
  }
  /// Adds a variable that is at least 0.
  Domain& any(const std::string& name) {
    assumed_.push_back({add(name), prove::at_least_zero});
    return *this;
  }
  /// Adds 0 ≤ γ < 1/6.
  Domain& gamma() {
    any("γ");
    assumed_.push_back({assumed_.back().form - prove::Form{{plain::ratio(1, 6)}}, prove::negative});
    return *this;
  }

  /// Runs `theorem` on the variables, in their order, in every region. Returns the number of regions, or
  /// throws a `Counterexample`.
  Count prove(const std::function<void(const std::vector<Rational>&)>& theorem) const {
    const auto run = [&](const prove::Point& point) {
      std::vector<Rational> variables;
      for (Count k = 0; k < std::ssize(point); ++k) variables.push_back(Rational::variable(point, k));
      current_trace = {};
      try {
        theorem(variables);
      } catch (const std::logic_error& error) {
        throw Counterexample(fmt::format("{}; false at{}", error.what(), text_of(point)));
      }
      return current_trace.path;
    };
    return std::ssize(prove::explore(std::ssize(names_), assumed_, run));
  }

 private:
  prove::Form add(const std::string& name) {
    names_.push_back(name);
    return prove::Form::variable(std::ssize(names_) - 1);
  }
  [[nodiscard]] std::string text_of(const prove::Point& point) const {
    std::string text;
    for (Count k = 0; k < std::ssize(point); ++k)
      text += fmt::format("{} {} = {}", k > 0 ? "," : "", at(names_, k), at(point, k).str());
    return text;
  }

  std::vector<std::string> names_;
  prove::Path assumed_;
};

/// u_1 ≥ … ≥ u_n > 0.
inline Domain sorted_bids(Count n) { return Domain().falling("u", n, prove::positive); }

/// Whether `largest` is the largest of these, or 0 if there are none.
inline bool is_max_of(const Rational& largest, const std::vector<Rational>& candidates) {
  if (candidates.empty()) return largest == 0;
  return std::ranges::all_of(candidates, [&](const Rational& x) { return x <= largest; }) &&
         std::ranges::any_of(candidates, [&](const Rational& x) { return x >= largest; });
}

inline void report(const std::string& what, Count regions) {
  std::cout << "proved for all real prices: " << what << " (regions: " << regions << ")" << std::endl;
}

}  // namespace traced
