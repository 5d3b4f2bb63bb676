#include "peakwait/claims/section2/claims.hpp"

namespace peakwait::claims {

/// Each T_i is uniform on [0, D_i], although it is not drawn afresh. So its ceiling is uniform on 1…D_i.
/// @claim wait-uniform
Check wait_uniform(const Subject& subject) {
  Check check;
  for (Count i = 1; i < subject.points().peaks(); ++i) {
    const auto distance_from_uniform = [&](Model model, Count shortest) {
      return distance(wait_law(subject.traces(), i, model),
                      Law(model, {{shortest, subject.points().d(i), 1}}));
    };
    check.printed.keep_tightest(
        Steps()
            .that("the distance of T_i from uniform on [0, D_i]", distance_from_uniform(Model::fractional, 0))
            .equals("0", 0)
            .that("the distance of ⌈T_i⌉ from uniform on 1…D_i", distance_from_uniform(Model::whole, 1))
            .equals("0", 0));
  }
  return check;
}

}  // namespace peakwait::claims
