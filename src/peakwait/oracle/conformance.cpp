#include "peakwait/oracle/conformance.hpp"

#include <algorithm>

#include "peakwait/oracle/failures.hpp"
#include "peakwait/oracle/large_cases.hpp"
#include "peakwait/oracle/stages.hpp"

namespace peakwait {
namespace {

/// Takes a program through the stages, as far as it has time for.
class ConformanceRun {
 public:
  ConformanceRun(const Responder& program, const ConformOptions& options)
      : options_(&options),
        deadline_(options.clock, options.time),
        deadline_if_slow_(options.clock, options.time_if_slow),
        program_(program, options),
        examiner_(program_, options, 1),
        failures_(program_, options) {
    for (const Operation operation : {Operation::allocate, Operation::auction}) {
      if (options.only.value_or(operation) == operation) operations_.push_back(operation);
    }
  }

  Conformance run(const std::vector<Stage>& stages, Count restarts) {
    try {
      go_through(stages);
      for (Count k = 0; k < restarts; ++k) compare_with_a_new_process();
    } catch (const GivenUp& given_up) {
      if (given_up.timed_out && options_->strict) failures_.keep(too_slow_for(given_up.request));
    } catch (const Stopped&) {
      examiner_.result.broke_off = "time ran out while the program was being started again";
    } catch (const ProgramError& error) {
      if (failures_.empty()) throw ProgramError(error.what() + advice_);
      examiner_.result.broke_off = error.what();
    }
    Conformance result = examiner_.result;
    failures_.report_in(result);
    if (options_->strict && (!result.left_out.empty() || result.broke_off))
      result.untested.emplace_back("With --strict every case must be run, and some were not.");
    return result;
  }

 private:
  using Ladder = std::pair<Operation, Dimension>;

  static Difference too_slow_for(const Json& request) {
    return {Difference::Kind::too_slow,
            request,
            {},
            {},
            {},
            "protocol",
            "With --strict, every request must be answered within --timeout."};
  }

  /// Each stage and operation has its share of the time that is left, so that none goes without.
  void go_through(const std::vector<Stage>& stages) {
    Count shares = 2;  // For the new process.
    for (const Stage& stage : stages) shares += stage.shares * std::ssize(operations_);
    for (const Stage& stage : stages) {
      for (const Operation operation : operations_) {
        // What is wrong on small cases is wrong on large ones too, and saying so again would not help.
        if (!failed_.contains(operation) || stage.is_always_run)
          go_through(stage, operation, deadline_.share(stage.shares, shares - shares_done_), shares);
        shares_done_ += stage.shares;
      }
    }
  }

  void go_through(const Stage& stage, Operation operation, const Deadline& deadline, Count all_shares) {
    const std::vector<TestCase>& cases = stage.cases();
    Conformance::LeftOut left_out{stage.name, operation,
                                  std::ranges::count(cases, operation, &TestCase::operation)};
    Count done = 0;
    for (const TestCase& test : cases) {
      if (test.operation != operation) continue;
      if (failed_.contains(operation) && !stage.goes_on) break;
      if (options_->progress)
        options_->progress(100 * shares_done_ + 100 * stage.shares * done / left_out.of, 100 * all_shares);
      // A sample takes all the time that it is given, and must leave some for the others.
      examiner_.deadline = stage.samples
                               ? deadline.share(std::min<Count>(2, left_out.of - done), left_out.of - done)
                               : deadline;
      const bool has_time = done++ == 0 ? !deadline_.passed() : !deadline.passed();
      if (!has_time || !examine(stage, test, deadline)) {
        ++left_out.skipped;
      } else if (examiner_.cut_short) {
        ++left_out.cut_short;
      }
    }
    if (left_out.skipped + left_out.cut_short > 0) examiner_.result.left_out.push_back(left_out);
  }

  /// Returns false if the stage had no time for the case.
  bool examine(const Stage& stage, const TestCase& given, const Deadline& deadline) {
    examiner_.cut_short = false;
    examiner_.is_new_case = true;
    const auto dimension = dimension_of(given);
    const auto ladder = dimension ? std::optional(Ladder(given.operation, *dimension)) : std::nullopt;
    if (ladder && failed_ladders_.contains(*ladder)) return true;
    if (ladder && !growth_[*ladder].allows(given.size, std::min<Micros>(deadline.left() / 2, slow_reply())))
      return has_got_slow(*ladder, given.size);
    const TestCase test = failures_.fitted(given);
    const bool is_unusual = dimension || std::ranges::count(test.flags, "decimals") > 0;
    advice_ = is_unusual ? "\nIf that request is beyond its limits, it may reply \"unsupported\", or you can "
                           "give --decimals or --max-price."
                         : "";
    std::optional<Difference> difference;
    try {
      difference = stage.examine(examiner_, test);
    } catch (const GivenUp& given_up) {
      if (given_up.timed_out && options_->strict) throw;
      if (!ladder || !given_up.timed_out) return false;
      growth_[*ladder].note_no_reply(test.size);
      note_too_slow(*ladder, test.size, true);
      return true;
    }
    if (ladder) growth_[*ladder].note(test.size, program_.reply_time());
    if (!difference || failures_.add(test, *difference, stage.again, deadline_.share(1, 3))) return true;
    failed_.insert(test.operation);
    if (ladder) failed_ladders_.insert(*ladder);
    return true;
  }

  [[nodiscard]] Micros slow_reply() const { return options_->slow_reply.value_or(std::chrono::years(1)); }

  /// A forecast says so only of the next step. One from far below is due to steps that there was no time for.
  bool has_got_slow(const Ladder& ladder, Count size) {
    const Growth& growth = growth_[ladder];
    if (growth.allows(size, slow_reply())) return false;
    if (size <= 4 * growth.largest_answered()) note_too_slow(ladder, size, false);
    return slow_ladders_.contains(ladder);
  }

  void note_too_slow(const Ladder& ladder, Count size, bool timed_out) {
    if (deadline_if_slow_.left() < deadline_.left()) deadline_ = deadline_if_slow_;
    if (slow_ladders_.insert(ladder).second || timed_out) {
      examiner_.result.too_slow.push_back(
          {ladder.first, name_of(ladder.second), growth_[ladder].largest_answered(), size, timed_out});
    }
  }

  /// This comes last, since only the ending of the first process is judged.
  void compare_with_a_new_process() {
    if (!options_->restart) return;
    if (!deadline_.passed()) program_.restart();
    advice_.clear();
    failures_.ask_again(deadline_.share(1, 2));
    for (const Operation operation : operations_) {
      examiner_.deadline = deadline_.share(1, 2);
      const auto difference =
          failed_.contains(operation) ? std::nullopt : examiner_.repeats_itself(operation);
      if (examiner_.deadline.passed())
        examiner_.result.left_out.push_back({"runs in a new process", operation, 1, 0, 1});
      if (!difference) continue;
      failures_.keep(*difference);
      failed_.insert(operation);
    }
  }

  const ConformOptions* options_;
  Deadline deadline_;
  Deadline deadline_if_slow_;
  PacedProgram program_;
  Examiner examiner_;
  Failures failures_;
  std::vector<Operation> operations_;
  Count shares_done_ = 0;
  std::string advice_;  // For a program that fails on the case in hand.
  std::map<Ladder, Growth> growth_;
  std::set<Operation> failed_;
  std::set<Ladder> failed_ladders_;
  std::set<Ladder> slow_ladders_;
};

/// A form may be declined as a whole. One that is answered only where nothing waits counts as that, if the
/// operation is tested in its other form.
void note_thin_forms(Conformance& result) {
  for (const Operation operation : {Operation::allocate, Operation::auction}) {
    for (const bool is_seeded : {false, true}) {
      const std::string form = form_name(operation, is_seeded);
      const auto [run, skipped] = result.basics[form];
      if (run == 0 && result.basics[form_name(operation, !is_seeded)].run > 0) continue;
      if (skipped > 7 * run && result.forms.at(form).run > 0)
        result.untested.push_back("It takes the form \"" + form +
                                  "\", but declined nearly all of its small cases with a wait.");
    }
  }
}

}  // namespace

Conformance::Requests Conformance::total() const {
  Requests sum;
  for (const auto& [form, requests] : forms) sum = {sum.run + requests.run, sum.skipped + requests.skipped};
  return sum;
}

Conformance conform(const Responder& program, const ConformOptions& options) {
  Conformance result = ConformanceRun(program, options).run(usual_stages(options.seed), 1);
  note_thin_forms(result);
  return result;
}

Conformance conform(const Responder& program, std::optional<Operation> only, Seed seed,
                    const std::function<void(Count, Count)>& progress) {
  return conform(program, {.only = only, .seed = seed, .progress = progress});
}

Conformance conform_again(const Responder& program, const Json& report, ConformOptions options) {
  const std::vector<StoredFailure> stored = read_failures(report);
  const auto any_is = [&](Difference::Kind kind, bool needs_replay = false) {
    return std::ranges::any_of(stored, [&](const StoredFailure& failure) {
      return failure.kind == kind && !(needs_replay && failure.test.seed);
    });
  };
  options.strict = options.strict || any_is(Difference::Kind::declined) || any_is(Difference::Kind::too_slow);
  // Two processes may well agree on one small request by luck.
  Conformance result = ConformanceRun(program, options)
                           .run(stages_of(stored), any_is(Difference::Kind::not_repeatable) ? 10 : 0);
  result.stored_failures = std::ranges::count_if(stored, [&](const StoredFailure& failure) {
    return options.only.value_or(failure.test.operation) == failure.test.operation;
  });
  if (result.total().skipped > 0 || !result.left_out.empty() || result.broke_off)
    result.untested.emplace_back("A failure that is declined, or is not run to its end, may still be there.");
  // A wrong answer that came from earlier requests shows only among them.
  return result.passes() && any_is(Difference::Kind::not_repeatable, true) ? conform(program, options)
                                                                           : result;
}

}  // namespace peakwait
