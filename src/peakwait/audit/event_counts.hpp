#pragma once

#include <map>
#include <optional>
#include <string>

#include "peakwait/engine/allocator.hpp"
#include "peakwait/engine/critical_points.hpp"

namespace peakwait {

/// How often some events happened in sampled runs, beside how often they should. spec/conformance.md derives
/// the test.
class EventCounts {
 public:
  struct Tally {
    Count trials = 0;
    Count hits = 0;
    Rational expected_hits;
  };

  /// One trial. Those under one name must be independent, and `probability` must not depend on any run.
  void add(const std::string& event, const Rational& probability, bool happened);

  /// An event whose count is so far off that right coins give any such with probability below `false_alarm`.
  [[nodiscard]] std::optional<std::pair<std::string, Tally>> outlier(const Rational& false_alarm) const;

 private:
  std::map<std::string, Tally> events_;
};

/// Counts events on each T_i of one run, and on how it follows from T_{i−1}. Their names start with `prefix`.
void count_waits(EventCounts& counts, const CriticalPoints& points, const Waits& waits,
                 const std::string& prefix = "");

/// The waits that a run shows, which has gone past the last peak. Where the algorithm could not have drawn
/// one, the nearest that it could.
Waits nearest_possible_waits(const CriticalPoints& points, const std::string& decisions);

}  // namespace peakwait
