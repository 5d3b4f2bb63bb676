#pragma once

#include "peakwait/fast/analysis.hpp"

namespace peakwait {

/// The paper's policy beside two-thirds, on the same bids and for whole copies.
struct Comparison {
  struct Entry {
    std::optional<WorstRatio> worst;  ///< Left out where the book is so large that it would slow `analyze`.
    std::optional<Rational> expected_revenue;
  };
  Entry paper;
  Entry two_thirds;
  /// How the worst ratio of two-thirds compares with the paper's, if that was settled.
  std::optional<std::strong_ordering> in_worst_case;
  Entry never_waiting =
      {};  ///< The baseline, which sells every copy up to the last peak, and has no guarantee.
};

/// Reuses what the analysis has already worked out.
Comparison compare_policies(const Analysis& analysis);

/// The same figures for the policy long-tail.
Comparison::Entry long_tail_entry(const Analysis& analysis);

}  // namespace peakwait
