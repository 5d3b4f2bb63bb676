#pragma once

#include "peakwait/audit/event_counts.hpp"
#include "peakwait/oracle/consistency.hpp"
#include "peakwait/oracle/paced_program.hpp"

namespace peakwait {

/// About the work of one request to a program, in bids.
Count weight_of(const TestCase& test);
bool is_small(const TestCase& test);

/// Whether the case has so few runs that all can be listed in a moment.
bool is_listable(const TestCase& test);

/// Puts one case at a time to a program, and keeps count of what it answered.
class Examiner {
 public:
  Examiner(PacedProgram& program, const ConformOptions& options, Count stream)
      : program_(&program), chance_(options.seed, stream), strict_(options.strict) {}

  /// Given the coins, there is one right answer.
  std::optional<Difference> replayed(const TestCase& test);
  /// With its own coins, a few runs can still show an outcome that is impossible.
  std::optional<Difference> possible(const TestCase& test, Count runs);
  /// Compares the frequencies of whole outcomes with their probabilities, on a small case.
  std::optional<Difference> well_distributed(const TestCase& test, const Rational& threshold);
  /// Tests the coins that its replies show, on one of `revealing_cases`.
  std::optional<Difference> draws_fairly(const TestCase& test);
  /// Sends the request more than once, and with other supplies. The replies must be those of one run.
  std::optional<Difference> online(const TestCase& test, const Json& request);
  /// The same, for each of some seeds.
  std::optional<Difference> consistent(const TestCase& test, Count seeds);
  /// For a new process: it must give the answers that `consistent` got from the last.
  std::optional<Difference> repeats_itself(Operation operation);

  /// The requests that it did not decline, with their replies.
  std::vector<Exchange> answered(const TestCase& test, const std::vector<Json>& requests);
  /// Whether it has answered all the latest requests.
  [[nodiscard]] bool was_thorough() const { return !declined_ && !cut_short; }

  Conformance result;
  Rational last_distance;
  Count work = 0;            ///< About how many bids it has sent.
  Deadline deadline;         ///< Past this, a case gets only its first requests.
  bool cut_short = false;    ///< The deadline has done that to the latest case.
  bool is_new_case = false;  ///< Its first requests are yet to be sent.

 private:
  using Judge = std::function<std::optional<Difference>(const Json& request, const Json& actual)>;
  /// Sends the requests, and has each reply judged that is not declined.
  std::optional<Difference> ask(const TestCase& test, const std::vector<Json>& requests, const Judge& judge);
  /// The same, with this many seeds. It stops at a batch with a declined one, since the rest would be biased.
  std::optional<Difference> sample(const TestCase& test, Count runs, const Judge& judge);
  std::optional<Difference> sample_coins(const TestCase& test, Count runs, EventCounts& counts);
  std::vector<Count> supplies_to_compare(const TestCase& test, const Json& request);
  Difference explained(const TestCase& test, Difference difference);
  std::optional<Count> first_supply_that_differs(const TestCase& test, Json request);

  PacedProgram* program_;
  SeededChance chance_;
  bool strict_;
  bool declined_ = false;  // In the latest batch.
  std::map<Operation, std::vector<std::pair<TestCase, Exchange>>> remembered_;
};

}  // namespace peakwait
