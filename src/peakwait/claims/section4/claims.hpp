#pragma once

#include "peakwait/audit/findings.hpp"
#include "peakwait/claims/claim.hpp"

// Section 4 and the Appendix, with the introduction's remarks on the auction.

namespace peakwait::claims {

std::vector<Trial> truthfulness(const Scope& scope);
std::vector<Trial> truthfulness_on(const Given& given);
std::vector<Trial> quota(const Scope& scope);
std::vector<Trial> quota_on(const Given& given);
Check per_run_ratio(const Instance& s);
std::vector<Trial> equation_3(const Scope& scope);
std::vector<Trial> lemma_a_2(const Scope& scope);
std::vector<Trial> corollary_a_3(const Scope& scope);
std::vector<Trial> equation_4(const Scope& scope);
Check lemma_l(const Instance& s);
std::vector<Trial> revenue_theorem(const Scope& scope);
std::vector<Trial> any_subroutine(const Scope& scope);
std::vector<Trial> corollary_1_6(const Scope& scope);
std::vector<Trial> mean_revenue(const Scope& scope);
std::vector<Trial> half_optimum(const Scope& scope);
std::vector<Trial> winner_pays(const Scope& scope);
std::vector<Trial> auction_limit(const Scope& scope);
std::vector<Trial> price_offers(const Scope& scope);

/// That a search found no lie, and no run that is unsound.
Check no_lie_in(const Findings& found);

/// Lemma L's price q for a run on `bids` that sold `x` of `m` copies.
Rational lemma_l_price(const BidProfile& bids, const CriticalPoints& points, Count m, Count x);

}  // namespace peakwait::claims
