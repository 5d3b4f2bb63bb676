#pragma once

#include "peakwait/report/audit_report.hpp"

namespace peakwait {

/// The members `regret`, and for a study `rows`, `mean` and `standard_error`.
Json regret_json(const AuditReport& report);

/// Empty unless regret was asked for.
std::string regret_text(const AuditReport& report);

}  // namespace peakwait
