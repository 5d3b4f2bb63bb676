#pragma once

#include "peakwait/claims/claim.hpp"

// Section 5: the conclusion and its open problems.

namespace peakwait::claims {

std::vector<Trial> upper_bound(const Scope& scope);
std::vector<Trial> mixture(const Scope& scope);
Check conjecture(const Subject& subject);
std::vector<Trial> conjecture_on_wide_valleys(const Scope& scope);
std::vector<Trial> budget_allocation(const Scope& scope);
std::vector<Trial> budget_untruthful(const Scope& scope);

}  // namespace peakwait::claims
