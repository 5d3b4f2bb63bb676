#pragma once

#include <optional>
#include <string>

#include "peakwait/paper/revenue.hpp"

// Definition 1.3 and Sections 4 and 5: bidders who want several copies.

namespace peakwait::paper {

struct Bidder {
  std::string id;
  std::vector<Rational> values;         ///< Of her first copy, her second, …. They never rise.
  std::optional<Rational> budget = {};  ///< The most that she can pay in all.
};

/// Her values. With a budget B her k-th bid is at most B/k, the most that she can pay for each of k copies.
/// Section 5 says that the algorithm serves such bidders, and leaves this step to the reader.
/// @claim budget-allocation
std::vector<Rational> bids_of(const Bidder& bidder);

/// n(i, p) of Definition 4.1: her bids of at least p. The paper prints "more than p", but its proofs count
/// the bids at p too.
Count bids_of_at_least(const Bidder& bidder, const Rational& p);

/// η of Definition 4.1: the largest share of OPT that one price earns from one bidder. OPT must not be 0.
Rational dominance(const std::vector<Bidder>& bidders, Count m);

}  // namespace peakwait::paper
