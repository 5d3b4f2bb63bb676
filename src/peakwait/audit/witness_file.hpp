#pragma once

#include "peakwait/audit/target.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// Only what a replay needs, at the lowest version that can hold it. spec/audit.md lists the versions.
Json suspect_json(const Suspect& suspect);
/// Reads a witness, or the one in a whole report. Throws `InputError`.
Suspect read_witness(const Json& stored);

/// As a reply would give it. An amount of copies that may be divided is a string, as a payment is.
Json sale_json(const Auction& auction, const Sale& sale);

}  // namespace peakwait
