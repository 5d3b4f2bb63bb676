#pragma once

#include "peakwait/bidfile/json_lists.hpp"

namespace peakwait {

/// Gives each list the fields of the records around it that `--each`, `--where` and `--supply-column` name.
/// Lists are never merged into one auction, so it throws unless the first two tell all of them apart.
void inherit_fields(std::vector<JsonList>& lists, const ReadOptions& options);

}  // namespace peakwait
