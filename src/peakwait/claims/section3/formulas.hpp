#pragma once

#include "peakwait/claims/checks.hpp"

// What the arguments of Section 3 share.

namespace peakwait::claims {

/// The paper's formulas, which are those of a real-valued wait, or their repair for whole copies.
enum class Formulas { printed, whole_copies };
using Reasoning = std::function<void(Steps&, Formulas)>;

/// Between peaks, runs an argument as printed and, in the whole model, again as repaired.
Check printed_and_repaired(const Instance& s, const Reasoning& argue);
/// The same for a case, where its row of Table 1 fits. It starts with that row's cells.
Check from_row(const Instance& s, Case row, const Reasoning& argue);

/// The right side of Equation (1), from the true law.
Rational equation_1_bound(const Instance& s);
/// Adds the observation that opens Section 3.1, E[X | X < b_i] ≥ M/2, if X < b_i can happen.
void observe_below(Steps& steps, const Instance& s, Formulas formulas);
/// The argument of Case 2a, which Case 2c repeats.
Check by_the_mean_wait(const Instance& s, Case row);

}  // namespace peakwait::claims
