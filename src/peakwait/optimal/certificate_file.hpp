#pragma once

#include "peakwait/optimal/certificate.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

Json to_json(const Certificate& certificate);

/// Throws `InputError` if it is not in the format. Whether it is true is for `fault_in` to say.
Certificate read_certificate(const Json& stored);

}  // namespace peakwait
