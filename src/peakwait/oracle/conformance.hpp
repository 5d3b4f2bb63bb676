#pragma once

#include <map>

#include "peakwait/examples/price_range.hpp"
#include "peakwait/oracle/difference.hpp"
#include "peakwait/oracle/program.hpp"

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
  std::optional<Difference> difference;               ///< The smallest one, shrunk.
  std::vector<std::string> flags;                     ///< The known mistakes that fit it.
  std::vector<Difference> other_differences = {};     ///< Those of other kinds.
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
  [[nodiscard]] bool passes() const { return !difference && !tested_nothing() && untested.empty(); }
};

struct ConformOptions {
  std::optional<Operation> only = {};
  Seed seed = 1;
  PriceRange prices = {};  ///< γ is no finer either.
  bool strict = false;     ///< It must answer every case, and in time.
  std::function<void(Count done, Count total)> progress = {};
  std::optional<Child::Duration> time = {};          ///< For the whole test.
  std::optional<Child::Duration> time_if_slow = {};  ///< The same, once a dimension has stopped growing.
  std::optional<Child::Duration> slow_reply = {};  ///< No case is sent whose reply is likely to take longer.
  /// `Program::restart` and `Program::while_waiting`. Without them, no request can be given up.
  std::function<void()> restart = {};
  std::function<void(const std::function<void()>&)> while_waiting = {};
  std::function<std::chrono::microseconds()> clock = {};  ///< In place of the real one.
};

/// Tests a program by replay and then with its own coins, on small cases and then on large ones.
Conformance conform(const Responder& program, const ConformOptions& options);
Conformance conform(const Responder& program, std::optional<Operation> only, Seed seed,
                    const std::function<void(Count done, Count total)>& progress = {});

/// Runs only the failures in a JSON report. Throws `InputError` if it is none.
Conformance conform_again(const Responder& program, const Json& report, ConformOptions options);

}  // namespace peakwait
