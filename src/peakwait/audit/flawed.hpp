#pragma once

#include "peakwait/audit/built_in.hpp"

// Mechanisms that look right and are not truthful. They show that the audit can find a lie.

namespace peakwait {

/// Variants of the paper's mechanism, with `algorithm` as their subroutine.
std::vector<NamedMechanism> flawed_mechanisms(const Algorithm& algorithm = paper_algorithm);
std::vector<NamedMechanism> near_misses_of_last_offers(const Algorithm& algorithm);

/// Our reading of the introduction's price offers. A half's k-th copy is offered at the other half's
/// best single price for k copies, to its bidders in turn. All winners pay the last price offered.
/// @claim intro-price-offers
Outcome price_offer_auction(const Auction& auction, const Split& split);

}  // namespace peakwait
