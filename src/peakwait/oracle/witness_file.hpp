#pragma once

#include "peakwait/audit/domain.hpp"
#include "peakwait/audit/target.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// Only what a replay needs. A deviation other than a lie takes version 2, which earlier releases refuse.
Json suspect_json(const Suspect& suspect);
/// A linear bidder's one bid means another thing, so her witness says so, and takes version 3.
Json suspect_json(const Suspect& suspect, Domain::Shape shape);

/// Reads a witness, or the one in a whole report. Throws `InputError`.
Suspect read_witness(const Json& stored);
/// Whether each bid of that witness is a value for every copy.
bool has_linear_values(const Json& stored);

}  // namespace peakwait
