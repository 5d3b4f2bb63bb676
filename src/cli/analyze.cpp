#include <fmt/format.h>

#include "cli/bid_source.hpp"
#include "cli/program_score.hpp"
#include "peakwait/report/analysis_report.hpp"
#include "peakwait/report/report.hpp"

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
    auto* each = add_each(bids_.options(), supply);
    add_html(page_)->excludes(each);
    option("--curve", "FILE", curve_, std::identity(), "Write the ratio at each supply as CSV")
        ->excludes(each);
    count_option("--samples", samples_, 2, 10'000'000,
                 "How often the program after -- is run (default: by the size of the bids)");
    add_seed(seed_, "The seed of the seeds sent to that program (default: 1)");
    add_program();
    app().add_flag("--csv", csv_, "Print a CSV row for each auction")->excludes(add_json());
  }

  ExitStatus run(const Console& console) override {
    settle(policy_, console);
    if (curve_) require_writable(*curve_);
    if (!program().empty()) return run_program(console);
    ignore({"--samples", "--seed", "--timeout", "--offline"}, "without a program after --", console);
    if (page_) require_writable(*page_);
    std::vector<NamedAnalysis> auctions;
    for (Book& book : bids_.books(console)) {
      const std::string name = book.name;
      const std::optional<Count> supply = supply_ ? supply_ : book.supply;
      if (!supply && !bids_.options().supply_column.empty())
        throw InputError("--supply-column is empty in every row of the auction " + in_quotes(name));
      LeadingBids bids = std::move(book).leading_bids(policy_.is_solved ? std::nullopt : supply);
      auctions.push_back({name, analyze_leading(std::move(bids), supply, model_, policy_.make)});
    }
    const Analysis& only = auctions.front().analysis;
    if (page_) write_file(*page_, analysis_page(only, bids_.heading()));
    if (curve_) write_exact_curve(only);
    if (csv_) {
      console.err << bids_.heading();
      console.out << to_csv(auctions);
    } else if (bids_.options().each_column.empty()) {
      report_on(only, console);
    } else {
      bids_.print(
          console, [&] { return to_json(auctions); },
          [&] { return to_text(auctions) + not_the_auction + '\n'; });
    }
    return ExitStatus::ok;
  }

 private:
  void report_on(const Analysis& analysis, const Console& console) const {
    const auto both = model_ == Model::whole ? std::optional(compare_policies(analysis)) : std::nullopt;
    const auto text = [&] {
      return to_text(analysis) + (both && analysis.points.peaks() > 1 ? to_text(*both) : "") + curve_text_ +
             (analysis.at_supply ? not_the_auction + std::string("\n") : "");
    };
    const auto json = [&] {
      Json report = to_json(analysis);
      report.update(
          {{"policies", both ? to_json(*both) : Json()}, {"curve", curve_json_}, {"note", not_the_auction}});
      return report;
    };
    bids_.print(console, json, text);
  }

  void write_exact_curve(const Analysis& analysis) {
    const auto policy = policy_.make(analysis.bids);
    const Count given = analysis.at_supply ? analysis.at_supply->supply : 1;
    // Other policies wait longer than the paper's, so the curve goes on until the revenue has reached OPT, if
    // it does.
    Count last = std::max({analysis.points.horizon() + 1, analysis.worst.supply, given});
    for (Count doublings = 0;
         doublings < 3 && policy->expected_revenues({last}, model_).front() < opt(analysis.bids, last);
         ++doublings)
      last *= 2;
    const std::vector<Count> supplies =
        curve_supplies(std::min(last, analysis.last_supply()), {analysis.worst.supply, given});
    write_curve(analysis.bids, supplies, policy->expected_revenues(supplies, model_), true);
  }

  void write_curve(const BidProfile& bids, const std::vector<Count>& supplies,
                   const std::vector<Rational>& revenues, bool exact) {
    write_file(*curve_, curve_csv(bids, supplies, revenues));
    const bool sampled = std::ssize(supplies) < supplies.back();
    curve_json_ = {
        {"rows", supplies.size()}, {"last_supply", supplies.back()}, {"sampled", sampled}, {"exact", exact}};
    curve_text_ = fmt::format(
        "Wrote the {} ratio at {} up to {} to {}.\n", exact ? "exact" : "estimated",
        sampled ? fmt::format("{} supplies, sampled from those", supplies.size()) : "every supply",
        supplies.back(), printable(*curve_));
  }

  ExitStatus run_program(const Console& console) {
    if (!policy_.is_papers || model_ != Model::whole || page_ || csv_ || !bids_.options().each_column.empty())
      throw InputError(
          "a program after -- is the algorithm, and goes with no --policy, --wait-law, --model, --html, "
          "--csv or --each");
    Book book = std::move(bids_.books(console).front());
    const std::optional<Count> supply = supply_ ? supply_ : book.supply;
    const LeadingBids leading = std::move(book).leading_bids(supply);
    const BidProfile& bids = leading.bids;
    const Count last =
        std::max(std::min(SampledAlgorithm::last_supply(bids), leading.decide_up_to.value_or(forever)),
                 supply.value_or(0));
    Json json = {{"supply", nullptr},    {"opt", nullptr},        {"estimate", nullptr}, {"ratio", nullptr},
                 {"ratio_low", nullptr}, {"ratio_high", nullptr}, {"worst", nullptr}};
    std::string text;
    score_.run(program(), patience(), seed_.value_or(1), console, [&] {
      const SampledCurve curve = curve_ || !supply ? score_.curve(bids, last, samples_) : SampledCurve();
      const SampledAtSupply found =
          score_.at_supply(bids, supply ? *supply : curve.lowest(bids).supply, samples_);
      json.update(to_json(found));
      if (!supply) {
        json["worst"] = {{"ratio", json["ratio"]}, {"supply", found.supply}};
        text = fmt::format(
            "Of the supplies up to {}, this one looked worst. Its estimate is from fresh seeds.\n",
            curve.supplies.back());
      }
      text += to_text(found);
      if (!curve_) return;
      const SampledCurve rows = curve.at_only(curve_supplies(curve.supplies.back(), {found.supply}));
      write_curve(bids, rows.supplies, rows.revenues, false);
    });
    json.update({{"seed", seed_.value_or(1)}, {"curve", curve_json_}});
    json.update(score_.json());
    bids_.print(
        console, [&] { return json; }, [&] { return score_.text() + text + curve_text_; });
    return score_.status();
  }

  BidSource bids_{*this};
  ProgramScore score_{*this};
  std::optional<Count> supply_;
  NamedPolicy policy_;
  Model model_ = Model::whole;
  std::optional<std::string> page_;
  bool csv_ = false;
  std::optional<std::string> curve_;
  std::optional<Count> samples_;
  std::optional<Seed> seed_;
  Json curve_json_;
  std::string curve_text_;
};

}  // namespace

std::unique_ptr<Command> analyze_command(CLI::App& parent) { return std::make_unique<Analyze>(parent); }

}  // namespace peakwait::cli
