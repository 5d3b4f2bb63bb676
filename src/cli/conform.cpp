#include "cli/command.hpp"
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
    app().add_flag("--strict", options_.strict, "A declined request is a failure");
    add_program();
    add_json();
  }

  ExitStatus run(const Console& console) override {
    if (program().empty())
      throw InputError("name the program to test after --, as in: conform -- python3 mine.py");
    options_.seed = seed_.value_or(options_.seed);
    options_.progress = workers(console).progress;
    Conformance result;
    Program outside(program(), patience());
    const auto show = [&] {
      if (options_.progress) options_.progress(1, 1);
      Json json = to_json(result);
      if (outside.warning()) json["warnings"].push_back(*outside.warning());
      print(
          console, [&] { return json; }, [&] { return to_text(result); });
      if (outside.warning()) console.err << "Warning: " << *outside.warning() << '\n';
    };
    try {
      outside.converse([&](const Responder& ask) { result = conform(ask, options_); });
    } catch (const BadEnding&) {
      if (!result.passes()) show();  // What it got wrong is still worth knowing.
      throw;
    }
    show();
    return result.passes() ? ExitStatus::ok : ExitStatus::finding;
  }

 private:
  ConformOptions options_;
  std::optional<Seed> seed_;
};

}  // namespace

std::unique_ptr<Command> conform_command(CLI::App& parent) { return std::make_unique<Conform>(parent); }

}  // namespace peakwait::cli
