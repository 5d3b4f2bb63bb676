#pragma once

#include "peakwait/allocation/comparison.hpp"
#include "peakwait/io/write/report.hpp"

namespace peakwait {

Json to_json(const Analysis& analysis);
std::string to_text(const Analysis& analysis);

Json to_json(const Comparison& comparison);
std::string to_text(const Comparison& comparison);

}  // namespace peakwait
