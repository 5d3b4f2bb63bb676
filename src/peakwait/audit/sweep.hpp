#pragma once

#include "peakwait/audit/lies.hpp"
#include "peakwait/audit/menu.hpp"

namespace peakwait {

/// A play for each price, in which each name has a `Motion` or stays.
using LineOfPlays = std::function<Play(const Rational& price)>;

/// Adds about `runs` plays along a line to the menu. It tries prices near the `marks`, which increase, and
/// far from them. Then it bisects to where the copies or the payment change, and tries there and on both
/// sides.
void sweep(Menu& menu, const LineOfPlays& line, const std::vector<Rational>& marks, Count runs,
           Chance& chance);

/// The same, but with nothing left to chance: it visits the marks in turn, and every change in the copies.
void sweep_marks(Menu& menu, const LineOfPlays& line, const std::vector<Rational>& marks, Count runs,
                 Chance& chance);

}  // namespace peakwait
