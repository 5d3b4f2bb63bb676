#pragma once

#include "peakwait/audit/domain.hpp"
#include "peakwait/audit/target.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// Only what a replay needs, at the lowest version that can hold it. spec/audit.md lists the versions.
Json suspect_json(const Suspect& suspect);
Json suspect_json(const Suspect& suspect, Domain::Shape shape);

/// Reads a witness, or the one in a whole report. Throws `InputError`.
Suspect read_witness(const Json& stored);
/// Whether each bid of that witness is a value for every copy.
bool has_linear_values(const Json& stored);

}  // namespace peakwait
