#pragma once

#include <optional>
#include <string>

#include "peakwait/paper/revenue.hpp"

// The bidders of the auction: with one value each in Definition 1.1, and with several in Definition 1.3.

namespace peakwait::paper {

struct Bidder {
  std::string id;
  std::vector<Rational> values;  ///< Of her first copy, her second, …. As Section 1 assumes, they never rise.
  std::optional<Rational> budget = {};  ///< The most that she can pay in all.
};

/// What she bids if she tells the truth: her values above zero.
///
/// Section 5 says that the algorithm also serves bidders with one constant value and a budget B, but not how.
/// Our way is that her k-th bid is at most B/k, the most that she can pay for each of k copies. That suits
/// falling values too, so we allow them.
/// @claim budget-allocation
std::vector<Rational> bids_of(const Bidder& bidder);

/// n(i, p) of Definition 4.1: her bids of at least p. The paper prints "more than p", but its proof needs the
/// bids at p too.
Count bids_of_at_least(const Bidder& bidder, const Rational& p);

/// η of Definition 4.1: the largest share of OPT that one price earns from one bidder. OPT must not be 0.
Rational dominance(const std::vector<Bidder>& bidders, Count m);

}  // namespace peakwait::paper
