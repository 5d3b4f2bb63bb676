#pragma once

#include "allocation/analysis.hpp"
#include "io/write/report.hpp"

namespace peakwait {

Json to_json(const Analysis& analysis);
std::string to_text(const Analysis& analysis);

}  // namespace peakwait
