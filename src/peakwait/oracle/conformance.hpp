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
  Count frequency_tests = 0;
  std::optional<Difference> difference;               ///< The first one, shrunk.
  std::vector<std::string> flags;                     ///< The mistakes that its case was chosen to catch.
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

  [[nodiscard]] Requests total() const;
  [[nodiscard]] bool passes() const { return !difference && coverage.faced_a_wait; }
};

struct ConformOptions {
  std::optional<Operation> only = {};
  Seed seed = 1;
  PriceRange prices = {};  ///< γ is no finer either.
  bool strict = false;     ///< A declined request is a difference.
  std::function<void(Count done, Count total)> progress = {};
};

/// Tests a program by replay and then with its own coins, on small cases and then on large ones.
Conformance conform(const Responder& program, const ConformOptions& options);
Conformance conform(const Responder& program, std::optional<Operation> only, Seed seed,
                    const std::function<void(Count done, Count total)>& progress = {});

}  // namespace peakwait
