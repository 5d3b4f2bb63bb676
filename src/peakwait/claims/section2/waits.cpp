#include "peakwait/claims/checks.hpp"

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
    check.printed
        .that("the distance of T_i from uniform on [0, D_i]", distance_from_uniform(Model::fractional, 0))
        .equals("0", 0)
        .that("the distance of ⌈T_i⌉ from uniform on 1…D_i", distance_from_uniform(Model::whole, 1))
        .equals("0", 0);
  }
  return check;
}

/// In every run, T only increases.
/// @claim wait-monotone
Check wait_monotone(const Subject& subject) {
  Check check;
  if (subject.points().peaks() < 2) return check;
  for (const Trace& trace : subject.traces()) {
    for (Count i = 1; i <= std::ssize(trace.waits); ++i) {
      const auto wait = [&](Count phase) { return trace.wait(phase, Model::whole).second; };
      check.printed.that("T_{i−1}", wait(i - 1)).at_most("T_i", wait(i));
    }
  }
  return check;
}

/// After every copy of every run, Y ≤ T.
/// @claim discards-bounded
Check discards_bounded(const Subject& subject) {
  Check check;
  if (subject.points().peaks() < 2) return check;
  for (const Trace& trace : subject.traces()) {
    const Counters closest =
        std::ranges::min(trace.after, {}, [](const Counters& c) { return c.wait - c.discarded; });
    check.printed.that("Y", closest.discarded).at_most("T", closest.wait);
  }
  return check;
}

}  // namespace peakwait::claims
