#pragma once

#include "peakwait/claims/checks.hpp"

// What the claims about auctions share: the box of `paper/`, their symbols and instances, and the proof and
// counterexamples of spec/revenue-theorem.md.

namespace peakwait::claims {

/// Each with all her values, one by one.
std::vector<paper::Bidder> literal_bidders(const Auction& auction);

/// Section 4's box, at any size that fits in memory.
Outcome literal_box(const Auction& auction, const Algorithm& algorithm, Coins coins);

/// That box wherever the bids are few, and elsewhere its fast form.
Mechanism literal_mechanism(const Algorithm& algorithm = literal_algorithm);

/// Its mean over every split and coin.
Rational revenue_over_every_coin(const Mechanism& mechanism, const Auction& auction);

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

/// Lemma L's price q for a run on `bids` that sold `x` of `m` copies.
Rational lemma_l_price(const BidProfile& bids, const CriticalPoints& points, Count m, Count x);

/// A trial for a claim that sums over markets: that those sums are the revenue of the mechanism that runs.
Trial sums_are_the_mechanism();

/// That a search of generated auctions finds no lie, and no run that is unsound.
Check no_lie_pays(const Mechanism& mechanism, Auction (*generate)(Chance&), Count reports, Seed seed);

/// A trial that draws its instance from a stream of its own.
Trial sampled(const std::string& what, Count number, const Scope& scope,
              const std::function<Check(Chance&)>& check);

/// Trials on the user's bidders: at her supply, or else at b_K copies and at one more than twice that.
std::vector<Trial> trials_on_bidders(const Given& given, const std::function<Check(const Auction&)>& check);

/// The five steps of the revenue proof serve two theorems, which differ here.
struct RevenueArgument {
  SubroutineLaw law;
  /// The price q ≤ u_X that a run on these bids is credited with, having sold x of m copies.
  std::function<Rational(const BidProfile&, const CriticalPoints&, Count m, Count x)> price;
  /// A price is heavy if p·n(B,p) is at least this share of OPT.
  Rational heavy;
  /// A run is written off if X·q is below this share of OPT.
  Rational written_off;
  /// The share of OPT that the other runs of each half earn in expectation.
  Rational each_half;
  /// The share of OPT that the theorem promises.
  Rational promise;
};

/// Every step, on every split on which no heavy price strays, and in every run.
Steps repaired_proof(const Market& market, const RevenueArgument& argument);

/// The law of a 1/2-competitive subroutine on bids of 2 and 1. Where t = 2·(high bids)/(all bids) is at most
/// 1/2, it stops after the high bids with probability 1/(2 − 2t), and otherwise sells all that it can. So
/// over half of its runs earn almost nothing. Elsewhere it is Section 2's algorithm.
Law gambler_law(const BidProfile& bids, Count supply);

/// Each step of the argument that the subroutine breaks the promise on over δ of the splits, for k ≥ 6. The
/// k-th market has 12k³ bidders with one bid each, of whom 4k² bid 2 and the rest 1.
Steps gambler_argument(Count k, const SubroutineLaw& law);

/// The probability of the splits near the even one on which the promise fails, at ε = 1/(3k) and γ = ε/8.
Rational chance_of_broken_promise(Count k, const SubroutineLaw& law);

}  // namespace peakwait::claims
