#pragma once

#include "peakwait/oracle/difference.hpp"

namespace peakwait {

struct StoredFailure {
  Difference::Kind kind;
  TestCase test;  ///< It sends the stored request as it stands.
};

/// The failures in a JSON report of `conform`, of any release. Throws `InputError` if it is none.
std::vector<StoredFailure> read_failures(const Json& report);

}  // namespace peakwait
