#pragma once

#include "peakwait/general/general.hpp"

namespace peakwait {

Json to_json(const GeneralReport& report);
std::string to_text(const GeneralReport& report);

}  // namespace peakwait
