#include "cli/bid_source.hpp"
#include "io/write/analysis_report.hpp"

namespace peakwait::cli {
namespace {

class Analyze final : public Command {
 public:
  explicit Analyze(CLI::App& parent)
      : Command(parent, "analyze", "The exact expected revenue, and the worst ratio over all supplies",
                "analyze --bids 10,1x40 --supply 11") {
    add_supply(supply_);
    add_model(model_);
    add_policy(policy_);
    add_json();
  }

  ExitStatus run(const Console& console) override {
    const Analysis analysis = analyze(bids_.profile(console, supply_), supply_, model_, policy_.make);
    console.out << (wants_json() ? bids_.json_line(to_json(analysis)) : bids_.heading() + to_text(analysis));
    return ExitStatus::ok;
  }

 private:
  BidSource bids_{*this};
  std::optional<Count> supply_;
  NamedPolicy policy_;
  Model model_ = Model::whole;
};

}  // namespace

std::unique_ptr<Command> analyze_command(CLI::App& parent) { return std::make_unique<Analyze>(parent); }

}  // namespace peakwait::cli
