#pragma once

#include "peakwait/paper/peaks.hpp"

// Section 3: the six cases. What the paper says of each is checked in `claims/section3/`.

namespace peakwait::paper {

/// The six rows of Table 1, and the two ends that the paper leaves out: M ≤ b_1, and M > b_K.
enum class Case { first, c1a, c1b, c1c, c2a, c2b, c2c, last };

inline constexpr std::initializer_list<Case> table_rows = {Case::c1a, Case::c1b, Case::c1c,
                                                           Case::c2a, Case::c2b, Case::c2c};

/// Whether M, a_{i+1} and J_i = b_i + D_{i−1} are in this row's order. The table also has a condition on
/// M′ = M − b_i, which follows from that order. Two rows fit at M = a_{i+1}.
bool row_fits(Case row, const CriticalPoints& points, Count m);

/// The first row that fits, which is in Case 1 whenever M ≤ a_{i+1}.
Case case_of(const CriticalPoints& points, Count m);

/// The ε of the remark that ends Section 3: max(D_{i−1}/b_i, D_i/a_{i+1}). We take i to be the phase of the
/// supply, and leave out a term that the first or the last phase lacks. The paper prints D_i − 1, which we
/// take for a lost pair of braces.
Rational roughness(const CriticalPoints& points, Count i);

}  // namespace peakwait::paper
