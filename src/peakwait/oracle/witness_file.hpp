#pragma once

#include "peakwait/audit/target.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// Only what a replay needs. A deviation other than a lie takes version 2, which earlier releases refuse.
Json suspect_json(const Suspect& suspect);

/// Reads a witness, or the one in a whole report. Throws `InputError`.
Suspect read_witness(const Json& stored);

}  // namespace peakwait
