#pragma once

#include <functional>

#include "peakwait/paper/algorithm.hpp"
#include "peakwait/paper/payments.hpp"

// The box in Section 4, "The Mechanism".

namespace peakwait::paper {

/// A run of an allocation algorithm. Each call shows it one more copy.
using Run = std::function<Decision()>;
/// Any allocation algorithm: it starts a run on some bids, with these coins.
using Subroutine = std::function<Run(const Bids&, Chance&)>;

/// Section 2's algorithm.
Run section_2(const Bids& bids, Chance& chance);

/// The split, and the run on each group's bids. We give each its own coins, so that no bid can shift the
/// others'.
struct Coins {
  Chance& split;
  Chance& s;
  Chance& t;
};

/// The auction, when M copies are produced. Nothing in it reads M but the end of the loop over the copies.
/// Theorem 4.2 is about bidders without budgets.
/// @claim thm-4.2-truthful, quota
Outcome mechanism(const std::vector<Bidder>& bidders, Count m, const Rational& gamma, Coins coins,
                  const Subroutine& subroutine = section_2);

}  // namespace peakwait::paper
