#pragma once

#include "peakwait/oracle/conformance.hpp"

namespace peakwait {

Json to_json(const Conformance& result);
std::string to_text(const Conformance& result);

/// The two runs of a difference that is `not_online` or `not_repeatable`.
std::string runs_text(const Difference& difference);

}  // namespace peakwait
