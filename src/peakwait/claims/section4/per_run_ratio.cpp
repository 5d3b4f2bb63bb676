#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {

/// The Appendix takes ALG ≥ α·OPT to hold in every run. It holds only in expectation.
/// @claim per-run-ratio
Check per_run_ratio(const Instance& s) {
  if (s.opt == 0) return {};
  Rational poorest = s.opt;
  for (const Trace& run : s.subject.traces(s.m)) {
    poorest = std::min(poorest, s.subject.bids().revenue(at(run.after, s.m).allocated));
  }
  return {Steps().that("the revenue of a run", poorest).at_least("OPT/2", s.opt / 2)};
}

}  // namespace peakwait::claims
