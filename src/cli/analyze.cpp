#include "cli/bid_source.hpp"
#include "peakwait/report/each_report.hpp"
#include "peakwait/report/file.hpp"
#include "peakwait/report/pages.hpp"

namespace peakwait::cli {
namespace {

class Analyze final : public Command {
 public:
  explicit Analyze(CLI::App& parent)
      : Command(parent, "analyze", "The exact expected revenue, and the worst ratio over all supplies",
                "analyze --bids 10,1x40 --supply 11") {
    auto* supply = add_supply(supply_);
    add_model(model_);
    add_policy(policy_);
    auto* file = app().get_option("BIDS");
    auto* each = option("--each", "COLUMN", bids_.options().each_column, std::identity(),
                        "One row for each value of this column")
                     ->needs(file);
    option("--supply-column", "COLUMN", bids_.options().supply_column, std::identity(),
           "Take the supply from this column")
        ->needs(file)
        ->excludes(supply);
    add_html(page_)->excludes(each);
    app().add_flag("--csv", csv_, "Print a CSV row for each auction")->excludes(add_json());
  }

  ExitStatus run(const Console& console) override {
    if (page_) require_writable(*page_);
    std::vector<NamedAnalysis> auctions;
    for (Book& book : bids_.books(console)) {
      const std::string name = book.name;
      const std::optional<Count> supply = supply_ ? supply_ : book.supply;
      if (!supply && !bids_.options().supply_column.empty())
        throw InputError("--supply-column is empty in every row of the auction " + in_quotes(name));
      auctions.push_back({name, analyze(std::move(book).profile(supply), supply, model_, policy_.make)});
    }
    const Analysis& only = auctions.front().analysis;
    if (page_) write_file(*page_, analysis_page(only, policy_.make, bids_.heading()));
    if (csv_) {
      console.err << bids_.heading();
      console.out << to_csv(auctions);
    } else if (bids_.options().each_column.empty()) {
      console.out << report_on(only);
    } else {
      console.out << (wants_json() ? bids_.json_line(to_json(auctions))
                                   : bids_.heading() + to_text(auctions));
    }
    return ExitStatus::ok;
  }

 private:
  [[nodiscard]] std::string report_on(const Analysis& analysis) const {
    const auto both = model_ == Model::whole ? std::optional(compare_policies(analysis)) : std::nullopt;
    if (!wants_json())
      return bids_.heading() + to_text(analysis) +
             (both && analysis.points.peaks() > 1 ? to_text(*both) : "");
    Json json = to_json(analysis);
    json["policies"] = both ? to_json(*both) : Json();
    return bids_.json_line(std::move(json));
  }

  BidSource bids_{*this};
  std::optional<Count> supply_;
  NamedPolicy policy_;
  Model model_ = Model::whole;
  std::optional<std::string> page_;
  bool csv_ = false;
};

}  // namespace

std::unique_ptr<Command> analyze_command(CLI::App& parent) { return std::make_unique<Analyze>(parent); }

}  // namespace peakwait::cli
