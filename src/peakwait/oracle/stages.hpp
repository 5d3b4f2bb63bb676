#pragma once

#include "peakwait/oracle/failures.hpp"

namespace peakwait {

/// One kind of test, on one list of cases.
struct Stage {
  const char* name;
  Count shares;                                  ///< Of the time, if that is short.
  std::function<std::vector<TestCase>()> cases;  ///< Made only if needed, since the large ones take a moment.
  Examine examine;
  /// Finds the same difference on a simpler case. There is none if a case is a sample of thousands of
  /// requests.
  Examine again = {};
  /// What it does once its operation has failed. One that goes on has cases for different mistakes, but does
  /// not begin then.
  enum AfterFailure { stops, goes_on, always_runs } after_failure = stops;
};

/// By replay and then with the program's own coins, on small cases and then on large ones.
std::vector<Stage> usual_stages(Seed seed);

/// For each stored failure, the test that found it.
std::vector<Stage> stages_of(const std::vector<StoredFailure>& stored);

}  // namespace peakwait
