#pragma once

#include "peakwait/report/audit_report.hpp"

namespace peakwait {

std::string replay_command(const Suspect& suspect, const AuditReport& report);

Json witness_json(const AuditWitness& witness, const AuditReport& report);

/// What happened, in sentences, and the command that replays it.
std::string story_of(const AuditWitness& witness, const AuditReport& report);

/// Her bids and budget, cut short if they are many.
std::string type_of(const Bidder& bidder);

}  // namespace peakwait
