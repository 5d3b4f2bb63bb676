#pragma once

#include "peakwait/claims/verify.hpp"
#include "peakwait/fast/analysis.hpp"

// Self-contained HTML: no script, and nothing fetched. `source` says where the bids came from.

namespace peakwait {

std::string analysis_page(const Analysis& analysis, const PolicyMaker& make_policy,
                          const std::string& source);
std::string verification_page(const Verification& verification, const std::string& source);

}  // namespace peakwait
