#pragma once

#include "peakwait/audit/session.hpp"
#include "peakwait/prove/regions.hpp"

// The proof that no lie pays in small auctions, at any prices, for a function whose runs can be traced.

namespace peakwait {

/// What one supply's run gives on a whole region of prices, whose variables are all the bids in their order.
struct TracedSale {
  std::vector<Rational> copies;
  std::vector<prove::Form> payments;
};

struct TracedRegion {
  prove::Path path;
  std::vector<TracedSale> sales;  ///< For each supply.
};

/// How many bids each bidder has.
using Lengths = std::vector<Count>;
/// A function, on all auctions of one number of bidders and up to some number of bids. The regions of each
/// are sorted by their paths.
using TracedFunction = std::map<Lengths, std::vector<TracedRegion>>;

prove::Form read_form(const Json& terms, std::size_t first = 0);
/// That of a reply to a `trace` request. Throws `NoProof` if the trace was lost.
prove::Path read_path(const Json& reply);
/// Such a reply names those of seed, gamma and budgets that the function takes, and a proof holds them fixed.
void note_what_is_fixed(const Json& reply, const Rational& gamma, Proof& proof);
/// Gives the report a proof, or the reason for none. `prove` returns nothing if it has found a witness.
void attempt_proof(AuditReport& report, const std::function<std::optional<Proof>()>& prove);

/// That the bids are positive, within the range, and never rise.
prove::Path domain_of_bids(const Lengths& lengths, const PriceRange& range);

/// A lie at the plainest prices that it can find, if any gains more than rounding. The auction is `like`,
/// with other bids, and the sales are those at position `sale`.
std::optional<Suspect> find_lie(const TracedFunction& function, Count sale, const Suspect& like,
                                const Rules& rules, AuditClock& clock);

/// Ends with a proof, a confirmed lie, or the reason for neither.
void prove_truthful(AuditSession& session);

}  // namespace peakwait
