#pragma once

#include "peakwait/oracle/consistency.hpp"

namespace peakwait {

/// The flags of the common mistakes that explain a wrong answer to a small replayed request. A mistake does
/// so only if a model with just that mistake gives this answer, and every answer in `others` too.
std::vector<std::string> misreadings_that_fit(const Exchange& failure, const std::vector<Exchange>& others);

}  // namespace peakwait
