#pragma once

#include <algorithm>
#include <set>

#include "peakwait/engine/auction.hpp"

namespace peakwait {

template <class Case>
using Accept = std::function<bool(const Case&)>;

/// Offers `accept` cases that are a little simpler, until it takes one.
template <class Case>
using ShrinkStep = std::function<bool(const Case&, const Accept<Case>& accept)>;

/// Simplifies a case of any kind for as long as `still_fails`, asking it at most `attempts` times. The
/// boldest steps should come first. The result is the last case that it said yes to.
template <class Case>
Case shrink(Case smallest, const std::vector<ShrinkStep<Case>>& steps, const Accept<Case>& still_fails,
            Count attempts) {
  const auto accept = [&](const Case& simpler) {
    if (--attempts < 0) return true;
    if (!still_fails(simpler)) return false;
    smallest = simpler;
    return true;
  };
  const auto helps = [&](const ShrinkStep<Case>& step) { return step(Case(smallest), accept); };
  for (bool shrinking = true; shrinking && attempts > 0;) shrinking = std::ranges::any_of(steps, helps);
  return smallest;
}

/// It changes a number wherever that stands, so that ties stay ties.
using Renumbering = std::function<Rational(const Rational&)>;
/// Moves all of some positive amounts at once: to 1, 2, 3, … in their order, which pulls near ties apart, or
/// by a power of ten.
bool try_rescaled(const std::set<Rational>& amounts, const Accept<Renumbering>& accept);
/// Rounds one of them.
bool try_plainer(const std::set<Rational>& amounts, const Accept<Renumbering>& accept);

/// A lie shrinks along with its auction, as further bidders whose ids start with this mark.
inline constexpr std::string_view report_mark{"\0report ", 8};

/// For an auction: fewer bidders, fewer copies, fewer bids, plainer prices.
Auction shrink(Auction auction, const Accept<Auction>& still_fails, Count attempts);

}  // namespace peakwait
