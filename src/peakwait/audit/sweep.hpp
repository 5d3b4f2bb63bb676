#pragma once

#include "peakwait/exact/chance.hpp"
#include "peakwait/examples/price_range.hpp"

// The search along one number for where an outcome changes. It does not know what the number means.

namespace peakwait {

/// What came of one run.
struct SweepReading {
  Rational won;
  Rational paid;
  Rational allowance;  ///< What rounding may explain of a change in `paid`.
};

struct SweptLine {
  std::function<SweepReading(const Rational& price)> read;
  std::function<Count()> runs_made;    ///< `forever` once no more may be.
  const std::vector<Rational>& marks;  ///< Where thresholds are likely. They are positive, and increase.
  PriceRange range;
};

/// Makes about `runs` runs. It tries prices near the marks and far from them. Then it bisects to where what
/// is won or paid changes, and tries there and on both sides.
void sweep(const SweptLine& line, Count runs, Chance& chance);

/// The same, but with nothing left to chance: it visits the marks in turn, and every change in what is won.
void sweep_marks(const SweptLine& line, Count runs, Chance& chance);

}  // namespace peakwait
