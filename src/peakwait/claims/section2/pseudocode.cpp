#include "peakwait/claims/section2/claims.hpp"
#include "peakwait/claims/section2/printed_pseudocode.hpp"

namespace peakwait::claims {

/// The pseudocode is the algorithm that the prose describes. Each of its two slips is shown alone;
/// with both mended it has the same law as the algorithm under test.
/// @claim pseudocode
Check pseudocode(const Instance& s) {
  if (!s.between_peaks()) return {};
  const auto copies_used = [&](const std::vector<Trace>& traces) {
    Count most = 0;
    for (const Trace& trace : traces)
      most = std::max(most, at(trace.after, s.m).allocated + at(trace.after, s.m).discarded);
    return most;
  };
  const auto& runs = s.subject.traces(s.m);
  const auto runs_with = [&](Mends mends) { return walk(printed_pseudocode(mends), s.subject.bids(), s.m); };
  const auto law_of = [&](const auto& traces) { return allocation_law(traces, s.m, Model::whole); };

  const auto no_else = runs_with({.else_at_line_12 = false, .at_least_at_line_15 = true});
  const auto equality = runs_with({.else_at_line_12 = true, .at_least_at_line_15 = false});
  const auto mended = runs_with({.else_at_line_12 = true, .at_least_at_line_15 = true});
  Check check;
  check.printed.that("X + Y, with line 12 as printed,", copies_used(no_else)).equals("M", s.m);
  check.printed
      .that("ALG/OPT, with line 15 as printed,", expected_revenue(s.subject.bids(), law_of(equality)) / s.opt)
      .at_least("1/2", ratio(1, 2));
  check.repaired.that("X + Y", copies_used(runs)).equals("M", s.m);
  check.repaired.that("the distance of X from the mended pseudocode's", distance(s.x, law_of(mended)))
      .equals("0", 0);
  return check;
}

}  // namespace peakwait::claims
