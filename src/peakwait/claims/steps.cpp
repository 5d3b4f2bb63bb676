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

Steps& Steps::that(std::string_view text, const Rational& value) {
  last_ = {std::string(text), value};
  return *this;
}

Steps& Steps::link(Relation relation, std::string_view text, const Rational& value) {
  keep({std::move(last_), relation, {std::string(text), value}});
  return that(text, value);
}

void Steps::keep(Step step) {
  const auto known = std::ranges::find_if(steps_, [&](const Step& other) {
    return other.right.text == step.right.text && other.relation == step.relation &&
           other.left.text == step.left.text;
  });
  if (known == steps_.end()) {
    steps_.push_back(std::move(step));
  } else if (step.slack() < known->slack()) {
    *known = std::move(step);
  }
}

void Steps::keep_tightest(const Steps& more) {
  for (const Step& step : more.steps_) keep(step);
}

bool Steps::hold() const { return std::ranges::all_of(steps_, &Step::holds); }

}  // namespace peakwait
