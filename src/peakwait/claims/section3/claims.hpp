#pragma once

#include "peakwait/claims/claim.hpp"

// Section 3: the competitive analysis.

namespace peakwait::claims {

Check opt_cases(const Instance& s);
Check equation_1(const Instance& s);
Check equation_2(const Instance& s);
Check sold_in_each_run(const Instance& s);
Check lemma_3_2(const Instance& s);
Check lemma_3_3(const Instance& s);
Check table_1(const Instance& s);
Check gap_below_peak(const Subject& subject);
Check observations(const Instance& s);
Check case_1a(const Instance& s);
Check case_1b(const Instance& s);
Check case_1c(const Instance& s);
Check case_2a(const Instance& s);
Check case_2b(const Instance& s);
Check case_2c(const Instance& s);
Check case_first(const Instance& s);
Check case_last(const Instance& s);
Check smoothness(const Instance& s);

/// The paper's formulas, which are those of a real-valued wait, or their repair for whole copies.
enum class Formulas { printed, whole_copies };

/// Runs an argument as printed and, in the whole model, again as repaired.
inline Check printed_and_repaired(const Instance& s, Steps (*argue)(const Instance&, Formulas)) {
  return {argue(s, Formulas::printed), s.model == Model::whole ? argue(s, Formulas::whole_copies) : Steps()};
}

/// The right side of Equation (1), from the true law.
Rational equation_1_bound(const Instance& s);
/// Starts a case: its row of Table 1, cell by cell, against the true law.
Steps table_row(const Instance& s, Case row, Formulas formulas);
/// Adds the observation that opens Section 3.1, E[X | X < b_i] ≥ M/2, if X < b_i can happen.
void observe_below(Steps& steps, const Instance& s, Formulas formulas);
/// Adds the argument of Case 2a, which Case 2c repeats.
void bound_by_mean_wait(Steps& steps, const Instance& s, Formulas formulas);

}  // namespace peakwait::claims
