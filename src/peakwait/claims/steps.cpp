#include "peakwait/claims/steps.hpp"

#include <algorithm>
#include <array>

namespace peakwait {

const char* symbol_of(Relation relation) {
  constexpr std::array symbols = {"<", "≤", "=", "≥", ">"};
  return symbols.at(static_cast<std::size_t>(relation));
}

bool Step::holds() const {
  const std::strong_ordering order = left.value <=> right.value;
  const std::array by_relation = {std::is_lt(order), std::is_lteq(order), std::is_eq(order),
                                  std::is_gteq(order), std::is_gt(order)};
  return by_relation.at(static_cast<std::size_t>(relation));
}

std::string Step::name() const { return left.text + ' ' + symbol_of(relation) + ' ' + right.text; }

Rational Step::slack() const {
  const Rational excess = left.value - right.value;
  if (relation == Relation::equal) return -abs(excess);
  return relation == Relation::at_least || relation == Relation::greater ? excess : -excess;
}

Steps& Steps::that(std::string text, Rational value) {
  last_ = {std::move(text), std::move(value)};
  return *this;
}

Steps& Steps::link(Relation relation, std::string text, Rational value) {
  steps_.push_back({std::move(last_), relation, {text, value}});
  return that(std::move(text), std::move(value));
}

Steps& Steps::less_than(std::string text, Rational value) {
  return link(Relation::less, std::move(text), std::move(value));
}
Steps& Steps::at_most(std::string text, Rational value) {
  return link(Relation::at_most, std::move(text), std::move(value));
}
Steps& Steps::equals(std::string text, Rational value) {
  return link(Relation::equal, std::move(text), std::move(value));
}
Steps& Steps::at_least(std::string text, Rational value) {
  return link(Relation::at_least, std::move(text), std::move(value));
}
Steps& Steps::greater_than(std::string text, Rational value) {
  return link(Relation::greater, std::move(text), std::move(value));
}

void Steps::keep_tightest(const Steps& more) {
  for (const Step& step : more.steps_) {
    const auto known = std::ranges::find_if(steps_, [&](const Step& other) {
      return other.left.text == step.left.text && other.relation == step.relation &&
             other.right.text == step.right.text;
    });
    if (known == steps_.end()) {
      steps_.push_back(step);
    } else if (step.slack() < known->slack()) {
      *known = step;
    }
  }
}

bool Steps::hold() const { return std::ranges::all_of(steps_, &Step::holds); }

}  // namespace peakwait
