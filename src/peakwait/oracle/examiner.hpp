#pragma once

#include "peakwait/audit/event_counts.hpp"
#include "peakwait/oracle/conformance.hpp"

namespace peakwait {

/// Puts one case at a time to a program, and keeps count of what it answered.
class Examiner {
 public:
  Examiner(const Responder& program, const ConformOptions& options)
      : program_(program), chance_(options.seed, 1), strict_(options.strict) {}

  /// Given the coins, there is one right answer.
  std::optional<Difference> replayed(const TestCase& test);
  /// With its own coins, a few runs can still show an outcome that is impossible.
  std::optional<Difference> possible(const TestCase& test, Count runs);
  /// Compares the frequencies of whole outcomes with their probabilities, on a small case.
  std::optional<Difference> well_distributed(const TestCase& test, const Rational& threshold);
  /// Tests the coins that its replies show, on one of `revealing_cases`.
  std::optional<Difference> draws_fairly(const TestCase& test);

  Conformance result;
  Rational last_distance;
  Count work = 0;  ///< About how many bids it has sent.

 private:
  using Judge = std::function<std::optional<Difference>(const Json& request, const Json& actual)>;
  /// Sends the requests, and has each reply judged that is not declined.
  std::optional<Difference> ask(const TestCase& test, const std::vector<Json>& requests, const Judge& judge);
  /// The same, with this many seeds. It stops at a batch with a declined one, since the rest would be biased.
  std::optional<Difference> sample(const TestCase& test, Count runs, const Judge& judge);
  std::optional<Difference> sample_coins(const TestCase& test, Count runs, EventCounts& counts);
  Difference explained(const TestCase& test, Difference difference);
  Count first_supply_that_differs(const TestCase& test, Json request);

  const Responder& program_;
  SeededChance chance_;
  bool strict_;
  bool declined_ = false;  // In the latest batch.
};

}  // namespace peakwait
