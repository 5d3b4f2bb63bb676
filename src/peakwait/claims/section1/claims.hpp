#pragma once

#include "peakwait/claims/claim.hpp"

// Section 1: the introduction.

namespace peakwait::claims {

Check theorem_1_5(const Instance& s);
std::vector<Trial> intro_example(const Scope& scope);
std::vector<Trial> intro_sublinear(const Scope& scope);
std::vector<Trial> intro_deterministic(const Scope& scope);

}  // namespace peakwait::claims
