#pragma once

#include "peakwait/oracle/examiner.hpp"

namespace peakwait {

using Examine = std::function<MaybeDifference(Examiner&, const TestCase&)>;

/// Each hint comes from an experiment on the shrunk case, and not from what the first case was written for.
/// The failure comes with the flags of the quirks that it needs. The program is thought to take these
/// `prices`.
void add_hints(Examiner& examiner, const TestCase& test, const PriceRange& prices, Difference& failure);

/// The distinct failures of a program, each on the smallest case found, with the hints that fit that case.
class Failures {
 public:
  Failures(OutsideProgram& program, const ConformOptions& options)
      : examiner_(program, options, 3), prices_(options.prices) {}

  /// Those that the program has been found to take.
  [[nodiscard]] const PriceRange& prices() const { return prices_; }
  /// Keeps the failure if it has a new cause. `again` finds it on a simpler case, until the deadline;
  /// without it the case is left as it is. Returns whether the program is right on the case at plainer
  /// prices.
  bool add(const TestCase& test, const Difference& difference, const Examine& again,
           const Deadline& deadline);
  /// Keeps a failure as it is.
  void keep(const Difference& difference) { found_.push_back(difference); }
  /// For a new process: a wrong answer that it does not give came from what was asked before.
  void ask_again(const Deadline& deadline);

  [[nodiscard]] bool empty() const { return found_.empty(); }
  /// Sets the differences, the smallest first.
  void report_in(Conformance& result) const;

 private:
  Examiner examiner_;  // Its own, so that the requests spent on explaining are not counted.
  PriceRange prices_;
  std::set<std::string> causes_;
  std::vector<Difference> found_;
};

}  // namespace peakwait
