#pragma once

#include "peakwait/audit/audit.hpp"
#include "peakwait/program/child.hpp"

namespace peakwait {

/// Audits a program that speaks the protocol, and may take `patience` for a reply. With `compact`, bids are
/// sent as "5x1200". Throws `ProgramError` if it crashes, hangs, or does not repeat itself.
AuditReport run_audit(const std::vector<std::string>& command, AuditPlan plan,
                      Child::Duration patience = std::chrono::seconds(10), bool compact = false);

}  // namespace peakwait
