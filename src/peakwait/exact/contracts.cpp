#include "peakwait/exact/contracts.hpp"

#include <fmt/format.h>

namespace peakwait {

void fail_precondition(const char* condition, std::source_location where) {
  throw PreconditionError(fmt::format("{} expects: {}", where.function_name(), condition));
}

void fail_postcondition(const char* condition, std::source_location where) {
  throw PostconditionError(fmt::format("{} should ensure: {}", where.function_name(), condition));
}

}  // namespace peakwait
