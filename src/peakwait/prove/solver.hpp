#pragma once

#include <z3++.h>

#include <optional>

#include "peakwait/prove/regions.hpp"

namespace peakwait::prove {

/// Z3, on linear forms in real variables.
class Solver {
 public:
  /// Its effort on one question is limited by a count, so that the answer does not depend on the machine.
  Solver() { facts.set("rlimit", 100'000'000U); }

  z3::expr variable(Count k) {
    return context.constant(context.int_symbol(static_cast<int>(k)), context.real_sort());
  }
  z3::expr number(const Rational& x) { return context.real_val(x.str().c_str()); }
  /// The k-th of the form's variables is `names[k]`.
  z3::expr term(const Form& form, const std::vector<z3::expr>& names);
  z3::expr formula(const Condition& condition, const std::vector<z3::expr>& names);

  /// Values for `names` that meet all that has been added, if there are any. Throws `NoProof` if it cannot
  /// tell.
  std::optional<Point> solve(const std::vector<z3::expr>& names);

  z3::context context;
  z3::solver facts{context, z3::solver::simple()};
};

}  // namespace peakwait::prove
