#pragma once

#include "peakwait/bidfile/source.hpp"
#include "peakwait/bidfile/unpack.hpp"

namespace peakwait {

inline constexpr const char* other_kind_of_workbook =
    "it is a workbook or document of a kind that is not read; save the sheet as CSV or .xlsx";

bool is_workbook(const Archive& archive);

/// One sheet of an .xlsx workbook: that of `--sheet`, or else the first visible one that names a price
/// column.
Source workbook_source(Archive& archive, const ReadOptions& options);

}  // namespace peakwait
