#pragma once

#include "peakwait/report/audit_report.hpp"

// The parts of an audit's report.

namespace peakwait {

std::string replay_command(const Suspect& suspect, const AuditReport& report);

Json witness_json(const AuditWitness& witness, const AuditReport& report);

/// What happened, in sentences, and the command that replays it.
std::string story_of(const AuditWitness& witness, const AuditReport& report);

/// Her bids and budget, cut short if they are many.
std::string type_of(const Bidder& bidder);

/// The members `regret`, and for a study `rows`, `mean` and `standard_error`.
Json regret_json(const AuditReport& report);
/// Empty unless regret was asked for.
std::string regret_text(const AuditReport& report);

}  // namespace peakwait
