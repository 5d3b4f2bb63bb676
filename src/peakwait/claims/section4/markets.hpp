#pragma once

#include "peakwait/claims/claim.hpp"
#include "peakwait/fast/market.hpp"

// The instances of Section 4, and the symbols that its claims share.

namespace peakwait::claims {

/// The δ at which the theorems are checked.
inline Rational delta() { return ratio(1, 10); }

/// θ = 1/2 − γ.
inline Rational theta(const Market& market) { return ratio(1, 2) - market.gamma; }

/// Whether n(S, p) is further than γ·n(B, p) from n(B, p)/2.
bool strays(const Market& market, const Crowd& s, const Rational& p);

/// The exact probability of an event of the random split.
Rational probability_of_split(const Market& market,
                              const std::function<bool(const Crowd& s, const Crowd& t)>& event);

/// `high` bidders with one bid of `price`, and `low` with one bid of 1.
Crowd unit_bidders(Count high, const Rational& price, Count low);

/// Markets that meet the revenue theorem's hypothesis, from the smallest that does.
std::vector<Market> theorem_markets(const Scope& scope);

/// The counterexample to Corollary A.3, and a lower bound on the probability that the run on S earns no
/// more than α(1/2 − γ)·OPT there.
Market valley_market();
Rational poor_run_probability();

Label label_of(const Market& market);
Label label_of(const Auction& auction);

/// One trial of `check` on each instance.
template <class Instances, class Checker>
std::vector<Trial> trials_on(const Instances& instances, Checker check) {
  std::vector<Trial> trials;
  trials.reserve(instances.size());
  for (const auto& instance : instances)
    trials.push_back({label_of(instance), [=] { return check(instance); }});
  return trials;
}

/// Trials on the user's bidders: at her supply, or else at b_K copies and at one more than twice that.
std::vector<Trial> trials_on_bidders(const Given& given, const std::function<Check(const Auction&)>& check);

}  // namespace peakwait::claims
