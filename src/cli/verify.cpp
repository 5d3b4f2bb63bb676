#include "cli/bid_source.hpp"
#include "peakwait/report/analysis_report.hpp"
#include "peakwait/report/claims_report.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait::cli {
namespace {

class Verify final : public Command {
 public:
  explicit Verify(CLI::App& parent)
      : Command(parent, "verify", "Check the paper's claims, on our instances or on your bids",
                "verify --claim lemma-3.3") {
    add_supply(supply_, "With BIDS, check at this supply only");
    option("--claim", "NAME", claims_, claims_named,
           "Check one claim in detail, by the paper's name or number, its id, or the start of some ids");
    choice("--depth", scope_.depth, {{"quick", Depth::quick}, {"full", Depth::full}},
           "How many instances (default: quick)");
    add_seed(seed_, "The seed of the sampled instances (default: 1)");
    add_html(page_);
    add_jobs();
    add_json();
  }

  ExitStatus run(const Console& console) override {
    if (supply_ && !bids_.given()) throw InputError("--supply needs bids to check");
    if (page_) require_writable(*page_);
    scope_.seed = seed_.value_or(scope_.seed);
    const Verification result = bids_.given() ? on_given(console) : verify(claims_, scope_, workers(console));
    if (page_)
      write_file(*page_,
                 verification_page(result, bids_.heading(), "peakwait " PEAKWAIT_VERSION, arguments()));
    bids_.print(
        console, [&] { return to_json(result); },
        [&] { return to_text(result, app().count("--claim") > 0); });
    return result.as_documented() ? ExitStatus::ok : ExitStatus::finding;
  }

 private:
  /// The flags as they were given, but for those that change no finding.
  [[nodiscard]] std::string arguments() const {
    std::string words = "verify";
    for (const CLI::Option* given : app().get_options()) {
      const std::string flag = given->get_positional() ? "" : ' ' + given->get_name();
      if (flag == " --html" || flag == " --json" || flag == " --with-text" || flag == " --jobs") continue;
      for (const std::string& value : given->results())
        words += given->get_expected_max() == 0 ? flag : flag + ' ' + shell_word(value);
    }
    return words + " --html report.html";
  }

  Verification on_given(const Console& console) {
    bids_.options().asks_who_bids = std::ranges::any_of(claims_, &Claim::is_about_bidders);
    Book book = bids_.books(console).front();
    std::vector<Bidder> bidders = without_idle_budgets(bids_.bidders_if_few(book, 50'000));
    const auto [bids, decide_up_to] = std::move(book).leading_bids(supply_);
    const Given given{bids, supply_, std::move(bidders), scope_};
    Verification result = verify_given(claims_, given, workers(console));
    if (decide_up_to) result.evidence.push_back(leading_sentence(bids, decide_up_to));
    return result;
  }

  BidSource bids_{*this};
  std::optional<Count> supply_;
  std::vector<Claim> claims_ = all_claims();
  std::optional<Seed> seed_;
  std::optional<std::string> page_;
  Scope scope_;
};

}  // namespace

std::unique_ptr<Command> verify_command(CLI::App& parent) { return std::make_unique<Verify>(parent); }

}  // namespace peakwait::cli
