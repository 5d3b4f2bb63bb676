#pragma once

#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/analysis.hpp"

// Self-contained HTML: no script, and nothing fetched. `source` says where the bids came from.

namespace peakwait {

std::string analysis_page(const Analysis& analysis, const PolicyMaker& make_policy,
                          const std::string& source);

/// What a reader needs to repeat a run.
struct Provenance {
  std::string program = "peakwait";  ///< With its version.
  std::string arguments = "verify";  ///< As a shell takes them.
};

std::string verification_page(const Verification& verification, const std::string& source,
                              const Provenance& provenance = {});

}  // namespace peakwait
