#pragma once

#include "peakwait/report/audit_report.hpp"

// The parts of an audit's report.

namespace peakwait {

/// Prices are decimals, so an amount is shown as one wherever that is exact and short.
std::string amount_text(const Rational& amount);
std::string average_sentence(const ExpectedGain& average, const std::string& what);
/// What was set aside as rounding, the warnings, and what keeps it from a pass.
std::string caveats_text(const AuditReport& report, const std::vector<std::string>& warnings,
                         const std::vector<std::string>& untested);
std::string what_is_proved(const AuditReport& report);
std::string what_is_fixed(const Proof& proof);
/// Adds the members that the report of any audit has.
Json with_shared_members(Json json, const AuditReport& report, const Json& witnesses);
std::string cut_short_warning(const AuditReport& report);
std::string replay_command(const Json& stored, const AuditReport& report);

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
