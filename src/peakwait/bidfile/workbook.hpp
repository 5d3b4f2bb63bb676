#pragma once

#include "peakwait/bidfile/source.hpp"
#include "peakwait/bidfile/unpack.hpp"

namespace peakwait {

bool is_workbook(const Archive& archive);

/// One sheet of an .xlsx workbook: that of `--sheet`, or else the first visible one that names a price
/// column.
Source workbook_source(Archive& archive, const ReadOptions& options);

}  // namespace peakwait
