#pragma once

#include <string>
#include <vector>

#include "peakwait/exact/rational.hpp"

namespace peakwait {

enum class Relation { less, at_most, equal, at_least, greater };

/// "<", "≤", "=", "≥" or ">".
const char* symbol_of(Relation relation);

/// An expression as the paper would write it, and its exact value on one instance.
struct Term {
  std::string text;
  Rational value;
};

/// One link of an argument.
struct Step {
  Term left;
  Relation relation;
  Term right;

  [[nodiscard]] bool holds() const;
  /// The link without its numbers: "E[X] ≥ M/2".
  [[nodiscard]] std::string name() const;
  /// How far the link is from failing. Negative when it fails by a margin.
  [[nodiscard]] Rational slack() const;
};

/// An argument, written as chains: `steps.that("E[X]", mean).equals("M − D/2", …).at_least("M/2", …)`.
/// Of a link that is made many times, as for "in every run", it keeps the one closest to failing.
class Steps {
 public:
  /// Starts a chain.
  Steps& that(std::string_view text, const Rational& value);
  /// Links the chain's last term to a new one.
  Steps& link(Relation relation, std::string_view text, const Rational& value);
  Steps& less_than(std::string_view text, const Rational& x) { return link(Relation::less, text, x); }
  Steps& at_most(std::string_view text, const Rational& x) { return link(Relation::at_most, text, x); }
  Steps& equals(std::string_view text, const Rational& x) { return link(Relation::equal, text, x); }
  Steps& at_least(std::string_view text, const Rational& x) { return link(Relation::at_least, text, x); }
  Steps& greater_than(std::string_view text, const Rational& x) { return link(Relation::greater, text, x); }
  /// A step that has no numbers.
  Steps& confirm(std::string_view text, bool is_so) { return that(text, is_so ? 1 : 0).equals("yes", 1); }
  void keep_tightest(const Steps& more);

  [[nodiscard]] const std::vector<Step>& all() const { return steps_; }
  [[nodiscard]] bool empty() const { return steps_.empty(); }
  [[nodiscard]] bool hold() const;

 private:
  void keep(Step step);

  std::vector<Step> steps_;
  Term last_;
};

/// A claim on one instance. No steps at all means that its hypothesis does not hold there.
struct Check {
  Steps printed = {};
  Steps repaired = {};  ///< Empty unless a repair is stated.
  Count instances = 1;  ///< More, if the steps sum up a search.
};

}  // namespace peakwait
