#pragma once

#include "peakwait/audit/findings.hpp"

namespace peakwait {

/// The most that one bidder was found to gain by a lie, which is a lower bound on her regret.
struct Regret {
  Rational gain;                        ///< For some coins, or on average if the rules say so.
  std::optional<AuditWitness> witness;  ///< Nothing if no lie was found to pay.
  bool tried = false;
};

/// One for each bidder of the auction. All get a quick look before any gets a long one, so if the target
/// stops it still has something for each. What the search sees is added to `found`.
std::vector<Regret> regrets(const Target& target, const Auction& auction, Seed seed, const Rules& rules,
                            Findings& found);

}  // namespace peakwait
