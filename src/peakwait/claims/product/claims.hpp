#pragma once

#include "peakwait/claims/claim.hpp"
#include "peakwait/engine/auction.hpp"

// Claims about peakwait itself. The others rest on its quick forms, and these hold them to literal ones.

namespace peakwait::claims {

std::vector<Trial> closed_forms(const Scope& scope);
std::vector<Trial> closed_forms_on(const Given& given);
std::vector<Trial> large_runs(const Scope& scope);
std::vector<Trial> mechanism_box(const Scope& scope);
std::vector<Trial> market_sums(const Scope& scope);

/// A trial for a claim that sums over markets: that those sums are the revenue of the mechanism that runs.
Trial sums_are_the_mechanism();

}  // namespace peakwait::claims
