#pragma once

#include "peakwait/oracle/conformance.hpp"

namespace peakwait {

/// A reply in one spelling, without its id and with the bidders in the order of the request, so that equal
/// answers are equal.
Json plain_reply(OutsideProgram& program, const Json& request, const Json& reply);

/// Puts one case at a time to a program, and keeps count of what it answered. What is right is for
/// `comparison.hpp` and `consistency.hpp` to say.
class Examiner {
 public:
  Examiner(OutsideProgram& examined, const ConformOptions& options, Count stream)
      : program(&examined), chance(options.seed, stream), is_strict(options.strict) {}

  /// Takes up a case. Past the deadline, it gets only its first requests.
  void begin(const Deadline& deadline) { sitting = {deadline}; }

  using Judge = std::function<MaybeDifference(const Json& request, const Json& plain_reply)>;
  /// Sends the requests, and has each reply judged that is not declined. An error is always a difference.
  MaybeDifference ask(const TestCase& test, const std::vector<Json>& requests, const Judge& judge);
  /// The same, with this many seeds. It stops at a batch with a declined one, since the rest would be biased.
  MaybeDifference sample(const TestCase& test, Count runs, const Judge& judge);

  /// Whether it has answered all the latest requests.
  [[nodiscard]] bool was_thorough() const { return !sitting.declined && !sitting.cut_short; }
  [[nodiscard]] bool has_time() const { return !sitting.gave_up && !sitting.deadline.passed(); }
  /// Whether a program's own rule for ties may change its answer to the case.
  [[nodiscard]] bool leaves_open(const TestCase& test) const { return !is_strict && test.may_tie(); }

  OutsideProgram* program;
  SeededChance chance;
  bool is_strict;
  Conformance result;
  Count work = 0;                                         ///< About how many bids it has sent.
  std::map<Operation, std::vector<Exchange>> remembered;  ///< To be asked again of a new process.

  /// How the case in hand has gone.
  struct Sitting {
    Deadline deadline;
    Ladder* ladder = nullptr;  ///< Of a large case.
    bool is_new = true;
    bool declined = false;               ///< One of the latest requests.
    bool cut_short = false;              ///< Some of those were not sent.
    bool gave_up = false;                ///< On one that was too slow, and so on the case.
    std::optional<Json> timed_out = {};  ///< That one, if it had all its time.
  } sitting;

 private:
  MaybeDifference verdict_on(const Json& request, const Reply& reply, const Judge& judge);
};

}  // namespace peakwait
