#pragma once

#include "peakwait/audit/audit.hpp"
#include "peakwait/audit/witness_file.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

Json to_json(const AuditReport& report);
std::string to_text(const AuditReport& report);

}  // namespace peakwait
