#pragma once

#include <map>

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
  std::optional<Difference> difference;  ///< The first one, shrunk.
  std::vector<std::string> flags;        ///< The mistakes that its case was chosen to catch.

  [[nodiscard]] Requests total() const;
  [[nodiscard]] bool passes() const { return !difference && total().run > 0; }
};

/// Tests a program by replay and then with its own coins, up to the first difference.
Conformance conform(const Responder& program, std::optional<Operation> only, Seed seed,
                    const std::function<void(Count done, Count total)>& progress = {});

}  // namespace peakwait
