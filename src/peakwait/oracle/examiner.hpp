#pragma once

#include "peakwait/oracle/conformance.hpp"
#include "peakwait/oracle/consistency.hpp"

namespace peakwait {

/// A sample fails if its frequencies are at least this far from the exact law, in total variation.
inline Rational distance_threshold() { return ratio(3, 100); }

/// How many runs make a right program reach `threshold` with probability at most `false_alarm`, on a law
/// with this many outcomes.
Count runs_needed(Count outcomes, const Rational& threshold, const Rational& false_alarm);

/// The total-variation distance between a law and the frequencies in `counts`, of its outcomes only.
Rational observed_distance(const Distribution<std::string>& law, const std::map<std::string, Count>& counts);

/// About the work of one request to a program, in bids.
Count weight_of(const TestCase& test);
bool is_small(const TestCase& test);

/// Whether the case has so few runs that all can be listed in a moment.
bool is_listable(const TestCase& test);

/// Puts one case at a time to a program, and keeps count of what it answered.
class Examiner {
 public:
  Examiner(OutsideProgram& program, const ConformOptions& options, Count stream)
      : program_(&program), chance_(options.seed, stream), strict_(options.strict) {}

  /// Takes up a case. Past the deadline, it gets only its first requests.
  void begin(const Deadline& deadline) { sitting = {deadline}; }

  /// Given the coins, there is one right answer, but for conventions.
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
  [[nodiscard]] bool was_thorough() const { return !sitting.declined && !sitting.cut_short; }
  /// Whether a rule for ties can change the case's law. It takes a third bidder for a half with two to win.
  [[nodiscard]] bool leaves_open(const TestCase& test) const;
  [[nodiscard]] bool has_time() const { return !sitting.gave_up && !sitting.deadline.passed(); }

  Conformance result;
  Rational last_distance;
  Count work = 0;  ///< About how many bids it has sent.
  /// How the case in hand has gone.
  struct Sitting {
    Deadline deadline;
    Ladder* ladder = nullptr;  ///< Of a large case.
    bool is_new = true;
    bool declined = false;               ///< One of the latest requests.
    bool cut_short = false;              ///< Some of those were not sent.
    bool gave_up = false;                ///< On one that was too slow, and so on the case.
    std::optional<Json> timed_out = {};  ///< That one, if it had all its time.
    std::optional<Json> excused = {};    ///< The latest whose reply was right by other conventions.
  } sitting;

 private:
  using Judge = std::function<std::optional<Difference>(const Json& request, const Json& actual)>;
  /// Sends the requests, and has each reply judged that is not declined.
  std::optional<Difference> ask(const TestCase& test, const std::vector<Json>& requests, const Judge& judge);
  /// The same, with this many seeds. It stops at a batch with a declined one, since the rest would be biased.
  std::optional<Difference> sample(const TestCase& test, Count runs, const Judge& judge);
  std::optional<Difference> sample_coins(const TestCase& test, Count runs, EventCounts& counts);
  std::vector<Count> supplies_to_compare(const TestCase& test, const Json& request);
  /// Notes the conventions by which a reply is right after all. If strict, it blames them instead.
  bool excuses(const TestCase& test, Difference& difference);
  Difference explained(const TestCase& test, Difference difference);
  std::optional<Count> first_supply_that_differs(TestCase test, Json request);

  OutsideProgram* program_;
  SeededChance chance_;
  bool strict_;
  std::map<Operation, std::vector<Exchange>> remembered_;
};

}  // namespace peakwait
