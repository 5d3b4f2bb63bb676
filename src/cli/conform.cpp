#include "cli/command.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/oracle/pace.hpp"
#include "peakwait/oracle/stored_failures.hpp"
#include "peakwait/report/conformance_report.hpp"

namespace peakwait::cli {
namespace {

class Conform final : public Command {
 public:
  explicit Conform(CLI::App& parent)
      : Command(parent, "conform", "Test your implementation: conform -- COMMAND…",
                "conform --op allocate -- python3 spec/examples/reference.py") {
    choice<std::optional<Operation>, Operation>(
        "--op", options_.only, {{"allocate", Operation::allocate}, {"auction", Operation::auction}},
        "Test only this operation");
    add_seed(seed_, "The seed of the generated cases, and of the seeds sent (default: 1)");
    add_price_range(options_.prices);
    app().add_flag("--strict", options_.strict, "Every case must be run, and answered in time");
    option("--seconds", "S", seconds_, parse_seconds,
           "End by then, with some of every kind of test (default: at most about 180, or with --strict no "
           "limit)");
    option("--replay", "FILE", replay_, std::identity(), "Run only the failures in this report of --json")
        ->excludes("--decimals", "--max-price");
    add_program();
    add_json();
  }

  ExitStatus run(const Console& console) override {
    if (program().empty())
      throw InputError("name the program to test after --, as in: conform -- python3 mine.py");
    options_.seed = seed_.value_or(options_.seed);
    options_.progress = workers(console).progress;
    const std::optional<Json> report = stored_report();
    Conformance result;
    Program outside(program(), patience());
    set_pace(outside);
    const auto show = [&] {
      if (options_.progress) options_.progress(1, 1);
      Json json = to_json(result);
      if (outside.warning()) json["warnings"].push_back(*outside.warning());
      print(
          console, [&] { return json; }, [&] { return to_text(result); });
      if (outside.warning()) console.err << "Warning: " << *outside.warning() << '\n';
    };
    try {
      outside.converse([&](const Responder& ask) {
        result = report ? conform_again(ask, *report, options_) : conform(ask, options_);
      });
    } catch (const BadEnding&) {
      if (!result.passes()) show();  // What it got wrong is still worth knowing.
      throw;
    }
    show();
    return result.passes() ? ExitStatus::ok : ExitStatus::finding;
  }

 private:
  [[nodiscard]] std::optional<Json> stored_report() const {
    if (!replay_) return std::nullopt;
    return blaming("--replay", [&] {
      Json report = parse_json(read_file(*replay_));
      const std::vector<StoredFailure> failures = read_failures(report);
      if (options_.only && !failures.empty() &&
          std::ranges::count(failures, *options_.only,
                             [](const auto& each) { return each.test.operation; }) == 0)
        throw InputError(std::string("none of its failures is of ") + name_of(*options_.only));
      return report;
    });
  }

  void set_pace(Program& outside) {
    // With --strict nothing is left out on a forecast, so only a real timeout fails a program.
    if (!options_.strict) options_.slow_reply = patience() / 2;
    if (!options_.strict && !replay_ && !seconds_) {
      options_.time = std::chrono::seconds(180);
      options_.time_if_slow = std::chrono::seconds(80);
    }
    // The rest is for the program to exit.
    if (seconds_)
      options_.time = *seconds_ - std::min<Child::Duration>(*seconds_ / 5, std::chrono::seconds(3));
    options_.restart = [&outside] { outside.restart(); };
    const auto keep_time = [end = Deadline({}, seconds_)] {
      if (end.passed()) throw Stopped();
    };
    options_.while_waiting = [&outside, keep_time](const std::function<void()>& meanwhile) {
      outside.while_waiting(meanwhile ? meanwhile : keep_time);
    };
  }

  ConformOptions options_;
  std::optional<Seed> seed_;
  std::optional<Child::Duration> seconds_;
  std::optional<std::string> replay_;
};

}  // namespace

std::unique_ptr<Command> conform_command(CLI::App& parent) { return std::make_unique<Conform>(parent); }

}  // namespace peakwait::cli
