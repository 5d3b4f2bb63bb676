#pragma once

#include "peakwait/claims/steps.hpp"

namespace peakwait {

/// The name of each step that fails, one a line.
inline std::string failed_in(const Steps& steps) {
  std::string names;
  for (const Step& step : steps.all()) names += step.holds() ? "" : step.name() + '\n';
  return names;
}

}  // namespace peakwait
