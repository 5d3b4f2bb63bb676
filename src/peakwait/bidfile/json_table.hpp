#pragma once

#include "peakwait/bidfile/source.hpp"

namespace peakwait {

/// The bids in JSON or JSON Lines: records, or an exchange's `bids` at any depth. Nothing for other text.
std::optional<Source> json_source(std::string_view text, const ReadOptions& options);

}  // namespace peakwait
