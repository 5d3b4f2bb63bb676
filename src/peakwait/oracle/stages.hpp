#pragma once

#include "peakwait/oracle/failures.hpp"

namespace peakwait {

/// One kind of test, on one list of cases.
struct Stage {
  const char* name;
  Count shares;  ///< Of the time, if that is short.
  /// Made when they are first needed, since the large ones take a moment.
  std::function<const std::vector<TestCase>&()> cases;
  Examine examine;
  Examine again = {};          ///< Finds the same difference on a simpler case.
  bool goes_on = false;        ///< Past a difference, since its cases look for different mistakes.
  bool samples = false;        ///< A case takes thousands of requests.
  bool is_always_run = false;  ///< Whatever has failed before.
};

/// By replay and then with the program's own coins, on small cases and then on large ones.
std::vector<Stage> usual_stages(Seed seed);

/// For each stored failure, the test that found it.
std::vector<Stage> stages_of(const std::vector<StoredFailure>& stored);

}  // namespace peakwait
