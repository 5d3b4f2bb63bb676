#include "cli/command.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/text.hpp"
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
    app().add_flag("--strict", options_.strict,
                   "Every case must be answered, in time, with our conventions for ties and zeros");
    option("--seconds", "S", options_.time, parse_seconds,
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
    options_.slow_reply = patience() / 2;
    std::vector<StoredFailure> stored;
    if (replay_)
      stored =
          blaming("--replay", [&] { return read_failures(parse_json(read_file(*replay_)), options_.only); });
    OutsideProgram outside(program(), patience());
    const Conformance result =
        replay_ ? conform_again(outside, stored, options_) : conform(outside, options_);
    const auto [fault, warning] = outside.finish();
    if (options_.progress) options_.progress(1, 1);
    Json json = to_json(result);
    if (warning) json["warnings"].push_back(*warning);
    // What it got wrong is worth knowing, however it ended.
    if (!fault || !result.passes())
      print(
          console, [&] { return json; }, [&] { return to_text(result); });
    if (fault) throw ProgramError(*fault);
    if (warning) console.err << "Warning: " << *warning << '\n';
    return result.passes() ? ExitStatus::ok : ExitStatus::finding;
  }

 private:
  ConformOptions options_;
  std::optional<Seed> seed_;
  std::optional<std::string> replay_;
};

}  // namespace

std::unique_ptr<Command> conform_command(CLI::App& parent) { return std::make_unique<Conform>(parent); }

}  // namespace peakwait::cli
