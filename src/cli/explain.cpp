#include <fmt/format.h>

#include "cli/bid_source.hpp"
#include "peakwait/report/analysis_report.hpp"
#include "peakwait/report/claims_report.hpp"

namespace peakwait::cli {
namespace {

class Explain final : public Command {
 public:
  explicit Explain(CLI::App& parent)
      : Command(parent, "explain", "The proof of the ratio 1/2 for one instance, with its numbers",
                "explain --bids 12,5,5,3,3 --supply 4") {
    add_supply(supply_)->required();
    add_model(model_);
    add_json();
  }

  ExitStatus run(const Console& console) override {
    LeadingBids leading = std::move(bids_.books(console).front()).leading_bids(supply_);
    const std::string cut = leading_sentence(leading.bids, leading.decide_up_to);
    const Subject subject = Subject::walked_if_small(std::move(leading.bids));
    const Instance instance(subject, supply_.value_or(0), model_);
    const std::vector<Passage> proof = explain(instance);
    const auto json = [&] {
      return Json{{"model", name_of(model_)},
                  {"supply", instance.m},
                  {"case", name_of(instance.proof_case)},
                  {"proof", proof}};
    };
    bids_.print(console, json, [&] {
      return fmt::format("Why ALG ≥ OPT/2 on {}, in the {} model.\n",
                         to_text(label_of(subject.bids(), instance.m)), name_of(model_)) +
             (cut.empty() ? "" : cut + '\n') +
             "X is the number of copies sold, and f(l) = l·u_l the revenue from selling l.\n" +
             to_text(proof);
    });
    const auto sound = [](const Passage& passage) {
      return std::ranges::all_of(passage.steps, &Step::holds);
    };
    return std::ranges::all_of(proof, sound) ? ExitStatus::ok : ExitStatus::finding;
  }

 private:
  BidSource bids_{*this};
  std::optional<Count> supply_;
  Model model_ = Model::whole;
};

}  // namespace

std::unique_ptr<Command> explain_command(CLI::App& parent) { return std::make_unique<Explain>(parent); }

}  // namespace peakwait::cli
