#pragma once

#include "peakwait/audit/audit.hpp"
#include "peakwait/general/general.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

Json to_json(const AuditReport& report);
std::string to_text(const AuditReport& report);
Json to_json(const GeneralReport& report);
std::string to_text(const GeneralReport& report);

}  // namespace peakwait
