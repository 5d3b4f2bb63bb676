#pragma once

#include "peakwait/fast/by_levels.hpp"
#include "peakwait/fast/mechanism.hpp"

// Mechanisms that look right and are not truthful. They show that the audit can find a lie.

namespace peakwait {

struct NamedMechanism {
  std::string name;
  std::string description;
  Mechanism mechanism;
  bool for_budgets = false;  ///< Whether it is meant for bidders with budgets.
  bool uses_coins = true;
  bool uses_gamma = true;
  bool uses_policy = true;
  bool takes_budgets = false;  ///< Whether it reads budgets as they are, and so is audited on some.
};

/// The paper's mechanism first, and then the flawed ones, all with `algorithm` as their subroutine.
std::vector<NamedMechanism> known_mechanisms(const Algorithm& algorithm = paper_algorithm);

/// Those, and then plain VCG, our own two auctions, and two near misses of last-offers.
std::vector<NamedMechanism> built_in_mechanisms(const Algorithm& algorithm = paper_algorithm);

/// Our reading of the introduction's price offers. A half's k-th copy is offered at the other half's
/// best single price for k copies, to its bidders in turn. All winners pay the last price offered.
/// @claim intro-price-offers
Outcome price_offer_auction(const Auction& auction, const Split& split);

}  // namespace peakwait
