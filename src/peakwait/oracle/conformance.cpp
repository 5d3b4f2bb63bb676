#include "peakwait/oracle/conformance.hpp"

#include <algorithm>

#include "peakwait/oracle/consistency.hpp"
#include "peakwait/oracle/stages.hpp"

namespace peakwait {
namespace {

using namespace std::chrono_literals;

/// Takes a program through the stages, as far as it has time for.
class ConformanceRun {
 public:
  /// With `is_hurried` it sets itself a time, and a shorter one for a program that proves slow.
  ConformanceRun(OutsideProgram& program, const ConformOptions& options, bool is_hurried)
      : program_(&program),
        options_(&options),
        end_(program.deadline_in(options.time)),
        deadline_(is_hurried ? program.deadline_in(180s) : program.deadline_in(end_.left() - time_to_exit())),
        deadline_if_slow_(is_hurried ? program.deadline_in(80s) : deadline_),
        examiner_(program, options, 1),
        failures_(program, options) {
    for (const Operation operation : {Operation::allocate, Operation::auction}) {
      if (options.only.value_or(operation) == operation) operations_.push_back(operation);
    }
  }

  Conformance run(const std::vector<Stage>& stages, Count restarts) {
    Conformance& result = examiner_.result;
    try {
      go_through(stages);
      // Until here a wait may outlast the time, so that a hang is seen as one.
      program_->give_up_when([end = end_] { return end.passed(); });
      for (Count k = 0; k < restarts && !is_lost_; ++k) compare_with_a_new_process();
    } catch (const ProgramError& error) {
      if (failures_.empty()) throw ProgramError(error.what() + advice_);
      result.broke_off = error.what();
    }
    failures_.report_in(result);
    if (options_->strict && (!result.left_out.empty() || result.broke_off))
      result.untested.emplace_back("With --strict every case must be run, and some were not.");
    return result;
  }

 private:
  /// The large cases of one operation in one dimension.
  struct Series {
    Ladder ladder;
    bool has_failed = false;
    bool got_slow = false;
  };

  [[nodiscard]] Micros time_to_exit() const { return std::min<Micros>(end_.left() / 5, 3s); }

  /// Each stage and operation has its share of the time that is left, so that none goes without.
  void go_through(const std::vector<Stage>& stages) {
    Count shares = 2;  // For the new process.
    for (const Stage& stage : stages) shares += stage.shares * std::ssize(operations_);
    for (const Stage& stage : stages) {
      std::vector<TestCase> cases;
      for (const Operation operation : operations_) {
        // What is wrong on small cases is wrong on large ones too, and saying so again would not help.
        const bool runs = !failed_.contains(operation) || stage.after_failure == Stage::always_runs;
        if (runs && cases.empty()) cases = stage.cases();
        if (runs)
          go_through(stage, cases, operation, deadline_.share(stage.shares, shares - shares_done_), shares);
        shares_done_ += stage.shares;
      }
    }
  }

  void go_through(const Stage& stage, const std::vector<TestCase>& cases, Operation operation,
                  const Deadline& deadline, Count all_shares) {
    Conformance::LeftOut left_out{stage.name, operation,
                                  std::ranges::count(cases, operation, &TestCase::operation)};
    Count done = 0;
    for (const TestCase& test : cases) {
      if (test.operation != operation) continue;
      if (is_lost_ || (failed_.contains(operation) && stage.after_failure == Stage::stops)) break;
      if (options_->progress)
        options_->progress(100 * shares_done_ + 100 * stage.shares * done / left_out.of, 100 * all_shares);
      // A sample takes all the time that it is given, and must leave some for the others.
      const Count left = left_out.of - done;
      examiner_.begin(stage.again ? deadline : deadline.share(std::min<Count>(2, left), left));
      const bool has_time = done++ == 0 ? !deadline_.passed() : !deadline.passed();
      if (!has_time || !examine(stage, test, deadline)) {
        ++left_out.skipped;
      } else if (examiner_.sitting.cut_short && !examiner_.sitting.gave_up) {
        ++left_out.cut_short;
      }
    }
    if (left_out.skipped + left_out.cut_short > 0) examiner_.result.left_out.push_back(left_out);
  }

  /// Returns false if the stage had no time for the case.
  bool examine(const Stage& stage, const TestCase& given, const Deadline& deadline) {
    const auto dimension = dimension_of(given);
    Series* series = dimension ? &series_[{given.operation, *dimension}] : nullptr;
    if (series != nullptr) {
      if (series->has_failed) return true;
      if (!series->ladder.allows({given.size}, std::min(deadline.left() / 2, slow_reply())))
        return has_got_slow(*series, given);
      examiner_.sitting.ladder = &series->ladder;
    }
    const TestCase test = given.within(failures_.prices());
    const bool is_unusual = dimension || test.is_for("decimals");
    advice_ = is_unusual ? "\nIf that request is beyond its limits, it may reply \"unsupported\", or you can "
                           "give --decimals or --max-price."
                         : "";
    if (const MaybeDifference difference = stage.examine(examiner_, test)) {
      if (failures_.add(test, *difference, stage.again, deadline_.share(1, 3))) return true;
      failed_.insert(test.operation);
      if (series != nullptr) series->has_failed = true;
      return true;
    }
    const std::optional<Json>& timed_out = examiner_.sitting.timed_out;
    is_lost_ = timed_out && options_->strict;
    if (is_lost_) {
      failures_.keep(breach(Difference::Kind::too_slow, *timed_out, {},
                            "With --strict, every request must be answered within --timeout."));
    } else if (timed_out && series != nullptr) {
      note_too_slow(*series, test, true);
    } else if (examiner_.sitting.gave_up) {
      return false;
    }
    return true;
  }

  /// With `strict` nothing is left out on a forecast, so only a real timeout fails a program.
  [[nodiscard]] Micros slow_reply() const {
    return options_->slow_reply && !options_->strict ? *options_->slow_reply : std::chrono::years(1);
  }

  /// A forecast says so only of the next step. One from far below is due to steps that there was no time for.
  bool has_got_slow(Series& series, const TestCase& test) {
    if (series.ladder.allows({test.size}, slow_reply())) return false;
    if (!series.got_slow && test.size <= 4 * series.ladder.largest_answered())
      note_too_slow(series, test, false);
    return series.got_slow;
  }

  void note_too_slow(Series& series, const TestCase& test, bool timed_out) {
    deadline_ = deadline_if_slow_;
    series.got_slow = true;
    examiner_.result.too_slow.push_back({test.operation, name_of(*dimension_of(test)),
                                         series.ladder.largest_answered(), test.size, timed_out});
  }

  /// This comes last, since only the ending of the first process is judged.
  void compare_with_a_new_process() {
    if (!deadline_.passed()) program_->restart();
    advice_.clear();
    failures_.ask_again(deadline_.share(1, 2));
    for (const Operation operation : operations_) {
      examiner_.begin(deadline_.share(1, 2));
      std::vector<Exchange>& earlier = examiner_.remembered[operation];
      if (failed_.contains(operation)) earlier.clear();
      const MaybeDifference difference = unrepeated(*program_, earlier, examiner_.sitting.deadline);
      if (!examiner_.has_time()) {
        examiner_.result.left_out.push_back({"runs in a new process", operation, 1, 0, 1});
      } else if (!difference && !earlier.empty()) {
        examiner_.result.forms[form_name(earlier.front().request)].run += std::ssize(earlier);
      }
      if (!difference) continue;
      failures_.keep(*difference);
      failed_.insert(operation);
    }
  }

  OutsideProgram* program_;
  const ConformOptions* options_;
  Deadline end_;
  Deadline deadline_;  // For the tests.
  Deadline deadline_if_slow_;
  Examiner examiner_;
  Failures failures_;
  std::vector<Operation> operations_;
  Count shares_done_ = 0;
  std::string advice_;    // For a program that fails on the case in hand.
  bool is_lost_ = false;  // It has timed out though strict, and each further timeout would take as long.
  std::map<std::pair<Operation, Dimension>, Series> series_;
  std::set<Operation> failed_;
};

/// A form may be declined as a whole. One that is answered only where nothing waits counts as that, if the
/// operation is tested in its other form.
void note_thin_forms(Conformance& result) {
  for (const auto& [form, basics] : result.basics) {
    const auto tests_the_operation = [operation = form.substr(0, form.find(','))](const auto& other) {
      return other.first.starts_with(operation) && other.second.run > 0;
    };
    if (basics.run == 0 && std::ranges::any_of(result.basics, tests_the_operation)) continue;
    if (basics.skipped > 7 * basics.run && result.forms.at(form).run > 0)
      result.untested.push_back("It takes the form \"" + form +
                                "\", but declined nearly all of its small cases with a wait.");
  }
}

}  // namespace

Conformance::Requests Conformance::total() const {
  Requests sum;
  for (const auto& [form, requests] : forms) sum = {sum.run + requests.run, sum.skipped + requests.skipped};
  return sum;
}

Conformance conform(OutsideProgram& program, const ConformOptions& options) {
  const bool is_hurried = options.slow_reply && !options.time && !options.strict;
  Conformance result = ConformanceRun(program, options, is_hurried).run(usual_stages(options.seed), 1);
  note_thin_forms(result);
  return result;
}

Conformance conform_again(OutsideProgram& program, const std::vector<StoredFailure>& stored,
                          ConformOptions options) {
  const auto any_is = [&](Difference::Kind kind, bool needs_replay = false) {
    return std::ranges::any_of(stored, [&](const StoredFailure& failure) {
      return failure.kind == kind && !(needs_replay && failure.test.seed);
    });
  };
  options.strict = options.strict || std::ranges::any_of(stored, &StoredFailure::needs_strict);
  // Two processes may well agree on one small request by luck.
  Conformance result = ConformanceRun(program, options, false)
                           .run(stages_of(stored), any_is(Difference::Kind::not_repeatable) ? 10 : 0);
  result.stored_failures = std::ssize(stored);
  if (result.total().skipped > 0 || !result.left_out.empty() || result.broke_off)
    result.untested.emplace_back("A failure that is declined, or is not run to its end, may still be there.");
  // A wrong answer that came from earlier requests shows only among them.
  return result.passes() && any_is(Difference::Kind::not_repeatable, true) ? conform(program, options)
                                                                           : result;
}

}  // namespace peakwait
