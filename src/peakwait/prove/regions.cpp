#include "peakwait/prove/regions.hpp"

#include <algorithm>
#include <map>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/prove/solver.hpp"

namespace peakwait::prove {
namespace {

constexpr unsigned any_sign = 7;

/// Its first slope becomes 1, so that a plane has one spelling. Nothing if it has no slope.
std::optional<Condition> normalised(Condition condition) {
  std::vector<Rational>& terms = condition.form.terms;
  while (!terms.empty() && terms.back() == 0) terms.pop_back();
  if (terms.size() < 2) return std::nullopt;
  const Rational slope =
      *std::find_if(terms.begin() + 1, terms.end(), [](const Rational& x) { return x != 0; });
  for (Rational& term : terms) term /= slope;
  const unsigned signs = condition.signs;
  if (slope < 0)
    condition.signs =
        static_cast<Signs>((signs & zero) | (signs & negative) << 2U | (signs & positive) >> 2U);
  return condition;
}

/// A walk, depth first, over the tree of all paths.
struct Exploration {
  const std::function<Path(const Point&)>& run;
  Solver solver = {};
  std::vector<z3::expr> names = {};
  std::map<Condition, z3::expr> formulas = {};
  std::vector<Path> regions = {};

  /// The run's comparisons, without those that only repeat what is known of a plane.
  [[nodiscard]] Path path_at(const Point& point) const {
    Path path;
    std::map<Form, unsigned> known;
    for (const Condition& each : run(point)) {
      if (!each.holds_at(point)) throw NoProof("A comparison that it made does not hold at its own prices.");
      auto condition = normalised(each);
      if (!condition) continue;
      unsigned& signs = known.try_emplace(condition->form, any_sign).first->second;
      if ((signs & ~condition->signs) != 0) path.push_back(*condition);
      signs &= condition->signs;
    }
    return path;
  }

  void assume(const Condition& condition) {
    auto known = formulas.find(condition);
    if (known == formulas.end()) known = formulas.emplace(condition, solver.formula(condition, names)).first;
    solver.facts.add(known->second);
  }

  /// Visits every region whose path begins with `start`, which the solver assumes. `forks` are those of its
  /// conditions that could have failed.
  void visit(const Point& point, const Path& start, Path forks) {
    const Path path = path_at(point);
    if (path.size() < start.size() || !std::equal(start.begin(), start.end(), path.begin()))
      throw NoProof("Its comparisons do not follow from the prices alone.");
    // A loop that counts a price up or down would lead ever deeper.
    if (forks.size() > 200) throw NoProof("Its comparisons of prices go on without end.");
    const std::size_t place = regions.size();
    regions.emplace_back();
    for (Path taken = start; taken.size() < path.size();) {
      const Condition& next = path[taken.size()];
      taken.push_back({next.form, static_cast<Signs>(any_sign ^ next.signs)});
      solver.facts.push();
      assume(taken.back());
      const auto elsewhere = solver.solve(names);
      if (elsewhere) {
        forks.push_back(taken.back());
        visit(*elsewhere, taken, forks);
        forks.back() = next;
      }
      solver.facts.pop();
      taken.back() = next;
      if (elsewhere) assume(next);
    }
    regions[place] = std::move(forks);
  }
};

}  // namespace

Form Form::variable(Count k) {
  Form form{std::vector<Rational>(static_cast<std::size_t>(k + 2))};
  form.terms.back() = 1;
  return form;
}

Rational Form::at(const Point& point) const {
  Rational value;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (terms[k] != 0) value += k == 0 ? terms[k] : terms[k] * point.at(k - 1);
  }
  return value;
}

Form operator-(Form x, const Form& y) {
  x.terms.resize(std::max(x.terms.size(), y.terms.size()));
  for (std::size_t k = 0; k < y.terms.size(); ++k) x.terms[k] -= y.terms[k];
  return x;
}

bool Condition::holds_at(const Point& point) const {
  const Rational value = form.at(point);
  if (value == 0) return (signs & zero) != 0;
  return (signs & (value < 0 ? negative : positive)) != 0;
}

z3::expr Solver::term(const Form& form, const std::vector<z3::expr>& names) {
  z3::expr sum = number(form.terms.empty() ? 0 : form.terms[0]);
  for (std::size_t k = 1; k < form.terms.size(); ++k) {
    if (form.terms[k] != 0) sum = sum + number(form.terms[k]) * names.at(k - 1);
  }
  return sum;
}

z3::expr Solver::formula(const Condition& condition, const std::vector<z3::expr>& names) {
  const z3::expr value = term(condition.form, names);
  switch (condition.signs) {
    case negative: return !(value >= 0);
    case zero: return value <= 0 && value >= 0;
    case at_most_zero: return value <= 0;
    case positive: return !(value <= 0);
    case nonzero: return !(value <= 0 && value >= 0);
    default: return value >= 0;
  }
}

std::optional<Point> Solver::solve(const std::vector<z3::expr>& names) {
  const z3::check_result result = facts.check();
  if (result == z3::unknown) throw NoProof("The solver could not decide a question about it.");
  if (result == z3::unsat) return std::nullopt;
  const z3::model model = facts.get_model();
  return mapped(names, [&](const z3::expr& name) {
    return parse_rational(Z3_get_numeral_string(context, model.eval(name, true)), forever).value();
  });
}

std::vector<Path> explore(Count variables, const Path& domain, const std::function<Path(const Point&)>& run) {
  Exploration walk{run};
  for (Count k = 0; k < variables; ++k) walk.names.push_back(walk.solver.variable(k));
  for (const Condition& condition : domain) walk.assume(condition);
  const auto first = walk.solver.solve(walk.names);
  if (!first) throw NoProof("The domain has no prices.");
  walk.visit(*first, {}, {});
  return std::move(walk.regions);
}

}  // namespace peakwait::prove
