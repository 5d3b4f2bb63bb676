#pragma once

#include "peakwait/fast/analysis.hpp"

namespace peakwait {

/// The paper's policy beside ours, on the same bids and for whole copies.
struct Comparison {
  struct Entry {
    std::optional<WorstRatio> worst;  ///< Left out where the book is so large that it would slow `analyze`.
    std::optional<Rational> expected_revenue;
  };
  Entry paper;
  Entry two_thirds;
  Entry long_tail;
  Entry never_waiting;  ///< The baseline, which sells every copy up to the last peak, and has no guarantee.
};

/// Reuses what the analysis has already worked out.
Comparison compare_policies(const Analysis& analysis);

}  // namespace peakwait
