#pragma once

#include "peakwait/beyond/comparison.hpp"
#include "peakwait/oracle/messages.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

std::string to_text(const Analysis& analysis);

Json to_json(const Comparison& comparison);
std::string to_text(const Comparison& comparison);

}  // namespace peakwait
