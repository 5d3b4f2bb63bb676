#pragma once

#include <string_view>

#include "claims/tally.hpp"

namespace peakwait {

/// A claim's row in `spec/claims.md`.
struct Documented {
  Verdict verdict;
  std::optional<std::string> proof;  ///< The Coq theorem.
  std::string statement;
};

/// The text of `spec/claims.md`, which the build compiles in so that there is no second copy to drift.
std::string_view claims_page();

Documented documented(const Claim& claim);

}  // namespace peakwait
