#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/beyond/unit_demand.hpp"
#include "peakwait/beyond/wait_law.hpp"
#include "peakwait/claims/claim.hpp"
#include "peakwait/exact/bounds.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/large.hpp"
#include "peakwait/examples/profiles.hpp"
#include "peakwait/fast/analysis.hpp"
#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/fast/market.hpp"
#include "peakwait/fast/mechanism.hpp"
#include "peakwait/fast/waits.hpp"

// The check of each claim, and what all of them are written with.

namespace peakwait::claims {

using peakwait::label_of;
Label label_of(const Market& market);
Label label_of(const Auction& auction);

/// One trial of `check` on each instance, and then `more`.
template <class Each, class Checker>
std::vector<Trial> trials_on(const std::vector<Each>& instances, Checker check,
                             const std::vector<Trial>& more = {}) {
  auto trials = mapped(instances, [&](const Each& instance) {
    return Trial{label_of(instance), [=] { return check(instance); }};
  });
  trials.insert(trials.end(), more.begin(), more.end());
  return trials;
}

// Section 1: the introduction.
SupplyCheck theorem_1_5;
OwnTrials intro_example, intro_sublinear, intro_deterministic, intro_wait;

// Section 2: the algorithm.
ProfileCheck critical_points, wait_uniform, wait_monotone, discards_bounded;
SupplyCheck pseudocode;

/// Which of the pseudocode's two slips to mend.
struct Mends {
  bool else_at_line_12;
  bool at_least_at_line_15;
};

/// The pseudocode as printed, with a real-valued T. It is here to be compared with `StateMachine`.
/// All T between two integers act alike, so the midpoint stands for them; an integer has probability 0.
Algorithm printed_pseudocode(Mends mends);

// Section 3: the competitive analysis.
SupplyCheck opt_cases, equation_1, equation_2, sold_in_each_run, lemma_3_2, lemma_3_3, table_1, observations,
    case_1a, case_1b, case_1c, case_2a, case_2b, case_2c, case_first, case_last, smoothness;
ProfileCheck gap_below_peak;

// Section 4 and the Appendix, with the introduction's remarks on the auction.
OwnTrials truthfulness, quota, equation_3, lemma_a_2, corollary_a_3, equation_4, revenue_theorem,
    any_subroutine, corollary_1_6, mean_revenue, half_optimum, winner_pays, auction_limit, price_offers,
    printed_revenue, factor_of_two;
GivenTrials truthfulness_on, quota_on;
SupplyCheck per_run_ratio, lemma_l;

// Section 5: the conclusion and its open problems.
OwnTrials upper_bound, mixture, conjecture_on_wide_valleys, budget_allocation, budget_untruthful;
ProfileCheck conjecture;

// Results that the paper does not have. spec/open-problems.md leads to each.
OwnTrials two_thirds, long_tail, below_e, last_offers, no_constant_ratio;
GivenTrials two_thirds_on, long_tail_on;

// peakwait itself. The other claims rest on its quick forms, and these hold them to literal ones.
OwnTrials closed_forms, large_runs, mechanism_box, market_sums;
GivenTrials closed_forms_on;

}  // namespace peakwait::claims
