#pragma once

#include "peakwait/oracle/conformance.hpp"

namespace peakwait {

Json to_json(const Conformance& result);
std::string to_text(const Conformance& result);

}  // namespace peakwait
