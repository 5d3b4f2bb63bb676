#pragma once

#include <map>

#include "peakwait/oracle/difference.hpp"

namespace peakwait {

struct Conformance {
  struct Requests {
    Count run = 0;
    Count skipped = 0;
  };
  std::map<std::string, Requests> forms;  ///< By form, such as "allocate, seeded".
  /// Of those, the first few of each small case with a wait. They show what it does, whatever its limits.
  std::map<std::string, Requests> basics;
  Count frequency_tests = 0;
  std::set<std::string> conventions;    ///< Where the paper is silent, and it does not do as we do.
  std::vector<Difference> differences;  ///< Of different kinds, each shrunk, the smallest first.
  std::optional<PriceRange> prices_that_helped = {};  ///< Within these, the differences of prices were gone.
  std::optional<std::string> broke_off = {};  ///< How the program failed, after a difference had been found.

  /// The largest of each, among the requests that were answered.
  struct Coverage {
    Count most_bidders = 0;
    Count most_peaks = 0;
    Count widest_gap = 0;
    Count largest_supply = 0;
    Rational highest_price;
    bool faced_a_wait = false;
  } coverage = {};

  /// A dimension that stopped growing, since the program got slow.
  struct TooSlow {
    Operation operation;
    std::string dimension;
    Count reached;     ///< The largest size that it answered.
    Count stopped_at;  ///< The size that it did not.
    bool timed_out;    ///< If not, that size was never sent.
  };
  std::vector<TooSlow> too_slow = {};

  /// What one kind of test had no time for, of so many cases.
  struct LeftOut {
    std::string test;
    Operation operation;
    Count of = 0;
    Count skipped = 0;
    Count cut_short = 0;
  };
  std::vector<LeftOut> left_out = {};

  std::optional<Count> stored_failures = {};  ///< If only those of a report were run, how many.
  std::vector<std::string> untested = {};     ///< Each reason why too little was tested for a pass.

  [[nodiscard]] Requests total() const;
  [[nodiscard]] bool tested_nothing() const {
    return stored_failures ? total().run == 0 : !coverage.faced_a_wait;
  }
  [[nodiscard]] bool passes() const { return differences.empty() && !tested_nothing() && untested.empty(); }
};

struct ConformOptions {
  std::optional<Operation> only = {};
  Seed seed = 1;
  PriceRange prices = {};  ///< γ is no finer either.
  bool strict = false;     ///< It must answer every case, in time, and by our conventions.
  std::function<void(Count done, Count total)> progress = {};
  std::optional<Micros> time = {};  ///< For the whole test, and the program's exit.
  std::optional<Micros> slow_reply =
      {};  ///< Unless strict, no case is sent whose reply is likely to take longer.
};

/// Tests a program by replay and then with its own coins, on small cases and then on large ones.
Conformance conform(OutsideProgram& program, const ConformOptions& options);

struct StoredFailure {
  Difference::Kind kind;
  TestCase test;  ///< It sends the stored request as it stands.
  bool needs_strict = false;
};

/// The failures in a JSON report of `conform`, of any release, or those of one operation. Throws `InputError`
/// if it is no report.
std::vector<StoredFailure> read_failures(const Json& report, std::optional<Operation> only = {});

/// Runs only those.
Conformance conform_again(OutsideProgram& program, const std::vector<StoredFailure>& stored,
                          ConformOptions options);

}  // namespace peakwait
